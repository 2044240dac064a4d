# Every target installs the npm packages first, if it needs them. docs/internals/testing.md describes the checks.

BIN := node_modules/.bin
ESBUILD ?= $(BIN)/esbuild
BUNDLE := $(ESBUILD) --bundle --platform=node --packages=external --log-level=warning

# Folders are listed too: removing a file changes its folder's time.
SOURCES := $(shell find $(wildcard shell stdlib posix tools))
C_SOURCES := $(filter %.c %.h,$(SOURCES)) $(wildcard spec/*/*.c)
SCHEME_SOURCES = $(shell find scripts spec stdlib tools -name '*.scm')

# A node_modules that is a symbolic link belongs to another checkout, and `npm ci` would empty it.
PACKAGES := $(shell test -L node_modules || echo node_modules/.installed)

# Building and testing leave nothing in the user's own cache of compiled scripts.
export LIMPET_NO_CACHE := 1

.PHONY: build docs untested test test-crossings test-kills test-http-forks fuzz soak sanitize picture demo bench lint format clean
.DELETE_ON_ERROR:

build: build/.built

include posix/build.mk
include tools/packaging.mk
# The npm package has no spec/.
-include spec/sanitize/sanitize.mk spec/bench/patches.mk spec/machines/machines.mk

# node-pty, which the tests use, is compiled against the headers that the addon is.
node_modules/.installed: package-lock.json
	@npm ls > /dev/null 2>&1 || npm_config_nodedir="$(abspath $(NODE_INCLUDE)/../..)" npm ci
	@touch $@

build/.built: $(SOURCES) package.json build/posix.node build/graft.so build/limpet $(PACKAGES)
	$(BUNDLE) --format=esm tools/build.ts --outfile=build/tools/build.mjs
	node build/tools/build.mjs $(NODE_FLAGS) --stack-size=$(STACK_KB)
	@touch $@

# `make test ONLY=match` runs the test files that have "match" in their paths.
test: build
	ONLY="$(ONLY)" $(BIN)/vitest run

docs: build
	rm -rf docs/reference/names
	build/limpet tools/reference.scm docs/reference/names
	if command -v guile > /dev/null; then build/limpet tools/missing-names.scm docs/reference/missing-names.md; fi

untested: build
	@build/limpet tools/untested-names.scm spec

# `make fuzz SEED=7 SCALE=10` tries other inputs, and ten times as many.
fuzz: build
	ONLY="$(ONLY)" $(BIN)/vitest run --config spec/fuzz/vitest.config.ts

# Every wait with every ending in every place, where `make test` runs a sample.
test-crossings: build
	CROSSINGS=all ONLY=crossings $(BIN)/vitest run --maxConcurrency=8

# 1,000 parallel calls over HTTPS, where `make test` makes 8.
test-http-forks: build
	folder=$$(mktemp -d) && trap 'rm -r "$$folder"' EXIT && cd "$$folder" && SSL_CERT_FILE=server.pem \
	  bash -c '. "$$0/start"; "$$1" "$$0/parallel.scm"' "$(CURDIR)/spec/http" "$(abspath $(or $(LIMPET),build/limpet))"

# Kills schedulers at random moments for two minutes, where `make test` does so for three seconds.
test-kills: build
	PATH="$(CURDIR)/build:$$PATH" build/limpet spec/scheduler-kills.scm 120

soak: build
	build/limpet spec/soak.scm $(SCALE)

picture: build
	PICTURE=docs/prompt.svg ONLY=picture $(BIN)/vitest run

demo: build
	build/limpet scripts/disk-usage.scm --top 8 .

# `make bench ONLY="fib tak"` runs the workloads that have one of those words in their names.
# `make bench ONLY=patches` measures the patches to V8 instead.
ifeq ($(ONLY),patches)
bench: bench-patches
else
bench: build
	$(BUNDLE) --format=esm spec/bench/main.ts --outfile=build/tools/bench.mjs
	node build/tools/bench.mjs $(OPTIONS) $(ONLY)
endif

# Any report fails it, a warning too.
lint: build
	$(BIN)/oxlint --deny-warnings
	$(BIN)/prettier --log-level warn --check .
	clang-format --dry-run -Werror $(C_SOURCES)
	$(BIN)/tsc
	build/limpet --format --diff $(SCHEME_SOURCES)
	@report=$$(build/limpet --check $$(find scripts stdlib tools -name '*.scm')) && test -z "$$report" || { echo "$$report"; exit 1; }

format: build
	$(BIN)/prettier --log-level warn --write .
	clang-format -i $(C_SOURCES)
	build/limpet --format $(SCHEME_SOURCES)

clean:
	rm -rf build dist
