# The addon and the launcher. The top Makefile includes this file.

NODE_EXECUTABLE := $(shell node -p process.execPath)
NODE_INCLUDE ?= $(dir $(NODE_EXECUTABLE))../include/node
CFLAGS ?= -O2
POSIX_CFLAGS = $(CFLAGS) -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Werror
POSIX_HEADERS := $(wildcard posix/*.h posix/native/*.h)
POSIX_OBJECTS := $(patsubst posix/native/%.c,build/obj/%.o,$(wildcard posix/native/*.c))

build/posix.node: $(POSIX_OBJECTS)
	$(CC) -shared $(LDFLAGS) -o $@ $^ -lm

build/obj/%.o: posix/native/%.c $(POSIX_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(POSIX_CFLAGS) -fPIC -fvisibility=hidden -isystem $(NODE_INCLUDE) -c -o $@ $<

build/limpet: posix/launcher.c $(POSIX_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(POSIX_CFLAGS) -DNODE_EXECUTABLE='"$(NODE_EXECUTABLE)"' $(LDFLAGS) -o $@ $<
