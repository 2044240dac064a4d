# Tests on other versions of Node and on another processor. The top Makefile includes this file, and
# docs/internals/testing.md describes the targets.

.PHONY: test-nodes test-nodes-short test-arm64

NODES ?= 20 22 24 26

# The tests that depend most on Node's version: the patches to V8, forks, threads, and calls to C and JavaScript.
NODE_SENSITIVE_TESTS := engine/patches cases/threads/basics processes/forking cases/foreign cases/javascript \
  data/guardians http/fetch faults/long-work

# The makes that the scripts start are for other trees, and take none of this one's flags.
test-nodes: $(PACKAGES)
	MAKEFLAGS= ONLY="$(ONLY)" spec/machines/test-nodes $(NODES)

test-nodes-short: $(PACKAGES)
	MAKEFLAGS= ONLY="$(NODE_SENSITIVE_TESTS)" spec/machines/test-nodes $(NODES)

# The tests that depend most on the processor: system calls' numbers and structures, and C's calling convention.
ARM64_TESTS := cases/threads/basics processes/forking system/files foreign/calls ports/descriptors

test-arm64: build
	MAKEFLAGS= ONLY="$(or $(ONLY),$(ARM64_TESTS))" NODE_FLAGS="$(NODE_FLAGS) --stack-size=$(STACK_KB)" \
	  spec/machines/test-arm64
