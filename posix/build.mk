# The addon, the launcher, and both in one for the single executable. The top Makefile includes this file.

# Every Node that runs the shell, or makes code caches for it, gets these flags.
# - A forked child would wait for the collector's threads, which it lacks, so there are none. v8/background.c deals
#   with the compilers' thread.
# - The global search paths include ../lib/node, which anyone could create for an executable in /tmp/bin.
# - The launcher has already resolved the links in the boot script's name.
# - The young generation starts large enough for a short script's whole run. v8/young-space.c decides when it grows.
NODE_FLAGS := --single-threaded-gc --v8-pool-size=1 --no-global-search-paths --preserve-symlinks-main \
  --min-semi-space-size=4 --max-semi-space-size=64
STACK_KB := 7000

NODE_EXECUTABLE := $(shell node -p process.execPath)
NODE_INCLUDE ?= $(dir $(NODE_EXECUTABLE))../include/node
CFLAGS ?= -O2
WERROR ?= -Werror
# A Node that uses a shared libuv has uv.h beside its own folder of headers.
POSIX_CFLAGS = $(CFLAGS) -std=gnu11 -D_GNU_SOURCE -Wall -Wextra $(WERROR) -fPIC -fvisibility=hidden \
  -isystem "$(NODE_INCLUDE)" -idirafter "$(NODE_INCLUDE)/.."
LAUNCHER_FLAGS = -DNODE_EXECUTABLE='"$(NODE_EXECUTABLE)"' -DNODE_FLAGS='"$(NODE_FLAGS)"' -DSTACK_KB=$(STACK_KB)
POSIX_HEADERS := $(wildcard posix/*.h posix/*/*.h)
POSIX_SOURCES := $(wildcard posix/native/*.c posix/v8/*.c)
POSIX_OBJECTS := $(patsubst posix/%.c,build/obj/%.o,$(POSIX_SOURCES))

build/posix.node: $(POSIX_OBJECTS)
	$(CC) -shared $(LDFLAGS) -o $@ $^ -lm -pthread

build/limpet: $(addprefix build/obj/launch/,launcher.o prepare.o)
	$(CC) $(LDFLAGS) -o $@ $^

# At run time this is linked by launch/link.c, which can do only simple things. So it takes no LDFLAGS.
GRAFT_FLAGS := -shared -nostartfiles -s -Wl,-e,graft_entry,-z,max-page-size=0x10000,-z,norelro
build/graft.so: $(addprefix build/obj/launch/,entry.o link.o prepare.o) $(POSIX_OBJECTS)
	$(CC) $(GRAFT_FLAGS) -o $@ $^ -lm

build/obj/%.o: posix/%.c $(POSIX_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(POSIX_CFLAGS) -c -o $@ $<

# Some of this runs before anything is linked, and a stack protector needs a symbol of libc's.
build/obj/launch/%.o: posix/launch/%.c $(POSIX_HEADERS) posix/build.mk
	@mkdir -p $(@D)
	$(CC) $(POSIX_CFLAGS) -fno-stack-protector $(LAUNCHER_FLAGS) -c -o $@ $<
