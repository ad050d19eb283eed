# make bench runs every group; BENCH='class large startup scaling serve' picks some.
.PHONY: bench

$(BUILD)/bench/%: tests/bench/%.c
	@mkdir -p $(@D)
	@$(CC) $(ALL_CFLAGS) -o $@ $<

bench:
	@tools/setup bench
	@$(MAKE) -s -j$(JOBS) all $(BUILD)/bench/read_files $(BUILD)/bench/empty
	python3 -B tests/bench/bench.py $(BUILD) $(BENCH)
