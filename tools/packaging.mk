# The single executable, and installing. The top Makefile includes this file; docs/learning/install.md describes the targets.

.PHONY: dist test-dist test-installs install uninstall always

dist: dist/limpet

build/dist/node-choice: always
	@DIST_NODE="$(DIST_NODE)" DIST_NODE_LICENSE="$(DIST_NODE_LICENSE)" tools/prepare-node

# pkg takes the longest, and the boot script seldom changes. This copy keeps its time when it has not.
build/dist/boot.cjs: build/.built
	@mkdir -p $(@D)
	@cmp -s build/grafted-boot.cjs $@ || cp build/grafted-boot.cjs $@

build/dist/node: build/dist/boot.cjs build/dist/node-choice tools/run-pkg.ts
	$(BUNDLE) --format=esm tools/run-pkg.ts --outfile=build/tools/run-pkg.mjs
	build/dist/bare-node build/tools/run-pkg.mjs build/toolchain $< $@

build/dist/limpet.pack: build/.built build/dist/node-choice
	NODE_LICENSE=build/dist/node-license NODE_ORIGIN="$$(cat build/dist/node-origin)" \
	  build/dist/bare-node $(NODE_FLAGS) --stack-size=$(STACK_KB) build/write-pack.cjs $@

dist/limpet: build/dist/node build/graft.so build/dist/limpet.pack build/dist/boot.cjs
	@mkdir -p $(@D)
	$(BUNDLE) --format=esm tools/dist.ts --outfile=build/tools/dist.mjs
	node build/tools/dist.mjs $^ $@
	cp build/dist/THIRD-PARTY-NOTICES.txt $(@D)

test-dist: dist
	LIMPET=dist/limpet CACHED=1 ONLY="$(ONLY)" $(BIN)/vitest run

# The makes that it starts are a user's, and take none of this one's flags.
test-installs: dist
	MAKEFLAGS= .ci/try-installs

PREFIX ?= /usr/local
BIN_DIR = $(DESTDIR)$(PREFIX)/bin
LIB_DIR = $(DESTDIR)$(PREFIX)/lib/limpet
MAN_DIR = $(DESTDIR)$(PREFIX)/share/man/man1
DOC_DIR = $(DESTDIR)$(PREFIX)/share/doc/limpet

build/limpet.1: tools/man-page.scm docs/limpet.1.in build/.built
	build/limpet $< build/limpet docs/limpet.1.in > $@

# `install` unlinks each old file first, so a limpet that is running keeps the pack that it has mapped.
install: build build/limpet.1
	umask 022 && mkdir -p "$(BIN_DIR)" "$(LIB_DIR)" "$(MAN_DIR)" "$(DOC_DIR)"
	install -m 644 $(addprefix build/,boot.cjs grafted-boot.cjs graft.so posix.node limpet.pack) "$(LIB_DIR)"
	install -m 755 build/limpet "$(LIB_DIR)"
	ln -sf ../lib/limpet/limpet "$(BIN_DIR)/limpet"
	install -m 644 build/limpet.1 "$(MAN_DIR)"
	install -m 644 build/THIRD-PARTY-NOTICES.txt "$(DOC_DIR)"
	cd docs && for page in $$(find * -name '*.md'); do install -D -m 644 $$page "$(DOC_DIR)/$$page"; done

uninstall:
	rm -f "$(BIN_DIR)/limpet" "$(MAN_DIR)/limpet.1"
	rm -rf "$(LIB_DIR)" "$(DOC_DIR)"
