# The program with an allocator that can be told to fail, and with an arena that mallocs each block.
$(BUILD)/fsmgrade-failing: $(call objects,grader/main.c) tests/faults/failing_malloc.c core/arena.c \
		$(ARCHIVES)
	@$(CC) $(ALL_CFLAGS) -DFSM_LARGE_BLOCK=0 -fno-builtin $(LINK_HARDENING) \
		$(LDFLAGS) -o $@ $^ $(LIBS)

.PHONY: test-threads test-allocations

test-threads:
	@$(MAKE) -j$(JOBS) BUILD=build/tsan VARIANT='-O1 -fsanitize=thread' build/tsan/fsmgrade
	FSMGRADE=$(CURDIR)/build/tsan/fsmgrade TSAN_OPTIONS='exitcode=99 halt_on_error=1' \
		$(PYTEST) -q -p no:cacheprovider tests/e2e -k 'jobs or at_once'

test-allocations: all $(BUILD)/fsmgrade-failing
	EVERY_ALLOCATION=1 $(PYTEST) -q -p no:cacheprovider tests/e2e/test_out_of_memory.py
