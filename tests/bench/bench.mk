# make bench runs every group; BENCH='class path' picks some.
.PHONY: bench

$(BUILD)/bench/%: tests/bench/%.c
	@mkdir -p $(@D)
	@$(CC) $(ALL_CFLAGS) -o $@ $<

$(BUILD)/bench/compare_grammars: tests/bench/compare_grammars.c $(ARCHIVES)
	@mkdir -p $(@D)
	@$(CC) $(ALL_CFLAGS) -o $@ $^ $(LIBS)

bench:
	@tools/setup bench
	@$(MAKE) -s -j$(JOBS) all $(addprefix $(BUILD)/bench/,read_files empty compare_grammars)
	python3 -B tests/bench/bench.py $(BUILD) $(BENCH)
