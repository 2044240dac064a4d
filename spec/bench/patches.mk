# `make bench ONLY=patches`: what each patch to V8 gains. The top Makefile includes this file.

.PHONY: bench-patches

PATCHES ?= second-thread huge-pages young-space
WITHOUT := build/without
PATCHED := limpet $(if $(wildcard dist/limpet),dist-limpet)

bench-patches: build/tools/account $(foreach patch,none $(PATCHES),$(addprefix $(WITHOUT)/$(patch)/,$(PATCHED)))
	$(BUNDLE) --format=esm spec/bench/patches.ts --outfile=build/tools/bench-patches.mjs
	node build/tools/bench-patches.mjs $(OPTIONS) $(addprefix --executable=,$(PATCHED)) $(PATCHES)

build/tools/account: spec/bench/account.c
	@mkdir -p $(@D)
	$(CC) $(POSIX_CFLAGS) -o $@ $<

# Without the patch "background" nothing is optimized, which is several times slower. The fair comparison is with a
# build that optimizes on the main thread and so needs no patch. That is the variant "second-thread".
$(WITHOUT)/second-thread/%: private NODE_FLAGS += --no-concurrent-recompilation
VARIANT_CC = $(CC) $(POSIX_CFLAGS) -fno-stack-protector $(LAUNCHER_FLAGS)
WRITE_VARIANT_PACK = $(NODE_FLAGS) --stack-size=$(STACK_KB) build/write-pack.cjs $@.pack

# Some patches set flags, and V8 rejects code caches made under other flags. So each variant has a pack of its own.
$(WITHOUT)/%/limpet: build/.built
	@mkdir -p $(@D)
	cp build/boot.cjs build/posix.node $(@D)
	LIMPET_NO_PATCHES=$* node $(WRITE_VARIANT_PACK)
	$(VARIANT_CC) -o $@ $(addprefix posix/launch/,launcher.c prepare.c)

$(WITHOUT)/%/dist-limpet: dist/limpet
	@mkdir -p $(@D)
	LIMPET_NO_PATCHES=$* build/dist/bare-node $(WRITE_VARIANT_PACK)
	$(VARIANT_CC) $(GRAFT_FLAGS) -o $@.so $(addprefix posix/launch/,entry.c link.c prepare.c) $(POSIX_OBJECTS) -lm
	node build/tools/dist.mjs build/dist/node $@.so $@.pack build/dist/boot.cjs $@
