# `make sanitize`: the addon and the launcher under AddressSanitizer and UBSan. The top Makefile includes this file.

SANITIZED := build/sanitized
SANITIZED_CC = $(CC) $(POSIX_CFLAGS) -g -fsanitize=address,undefined,float-cast-overflow \
  -fno-sanitize-recover=all -DFOLDER='"$(abspath $(SANITIZED))"'

# The tests that lean on the C. AddressSanitizer cannot start under `ulimit -v`, which rules out the limits' own.
SANITIZED_TESTS := cases/processes cases/system cases/ports cases/scsh cases/automation cases/foreign cases/threads \
  faults/output faults/resources tools/cache any-bytes terminal/job-control

sanitize: build $(SANITIZED)/posix.node $(SANITIZED)/limpet
	cp build/boot.cjs build/limpet.pack $(SANITIZED)
	rm -rf $(SANITIZED)/reports && mkdir -m 1777 $(SANITIZED)/reports
	LIMPET=$(SANITIZED)/limpet ONLY="$(or $(ONLY),$(SANITIZED_TESTS))" $(BIN)/vitest run; status=$$?; \
	  ! grep -rh '' $(SANITIZED)/reports && exit $$status

$(SANITIZED)/posix.node: $(POSIX_SOURCES) spec/sanitize/preload.c $(POSIX_HEADERS)
	@mkdir -p $(@D)
	$(SANITIZED_CC) -shared -o $@ $(filter %.c,$^) -lm -pthread

$(SANITIZED)/limpet: posix/launch/launcher.c posix/launch/prepare.c spec/sanitize/preload.c $(POSIX_HEADERS)
	@mkdir -p $(@D)
	$(SANITIZED_CC) $(LAUNCHER_FLAGS) -DLAUNCHER -DRUNTIME="\"$$($(CC) -print-file-name=libasan.so)\"" -o $@ $(filter %.c,$^)
