# make fuzz runs each target for FUZZ_SECONDS; make fuzz-table runs one. Findings go to build/fuzz/.
# make test-corpus only replays the seeds and past findings in tests/fuzz/corpus/.

FUZZ_SECONDS ?= 300
FUZZ_NAMES := $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))

.PHONY: fuzz fuzzers test-corpus $(addprefix fuzz-,$(FUZZ_NAMES))
.SECONDARY: $(call objects,$(wildcard tests/fuzz/*.c))

$(BUILD)/replay_%: $(call objects,tests/fuzz/fuzz_%.c tests/fuzz/replay.c) $(ARCHIVES)
	@$(LINK) -o $@ $^ $(LIBS)

$(BUILD)/fuzzer_%: $(call objects,tests/fuzz/fuzz_%.c) $(ARCHIVES)
	@$(LINK) -fsanitize=fuzzer -o $@ $^ $(LIBS)

test-corpus: sanitized
	@$(MAKE) -s BUILD=build/asan VARIANT='$(SANITIZERS)' $(addprefix build/asan/replay_,$(FUZZ_NAMES))
	for name in $(FUZZ_NAMES); do build/asan/replay_$$name tests/fuzz/corpus/$$name/* || exit; done

fuzzers:
	@tools/setup fuzz
	@$(MAKE) -s -j$(JOBS) CC=clang BUILD=build/fuzz VARIANT='$(SANITIZERS) -fsanitize=fuzzer-no-link' \
		$(addprefix build/fuzz/fuzzer_,$(FUZZ_NAMES))

$(addprefix fuzz-,$(FUZZ_NAMES)): fuzz-%: fuzzers
	@mkdir -p build/fuzz/corpus/$*
	build/fuzz/fuzzer_$* -max_total_time=$(FUZZ_SECONDS) -timeout=20 -max_len=4096 -verbosity=0 \
		-print_final_stats=1 -artifact_prefix=build/fuzz/$*- build/fuzz/corpus/$* tests/fuzz/corpus/$*

fuzz: $(addprefix fuzz-,$(FUZZ_NAMES))
