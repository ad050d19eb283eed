# make credit-table    prints the table of scores in docs/credit.md; TASKS='trace words' picks some

.PHONY: credit-table

CREDIT_TABLE_SOURCES := tests/credit/credit_table.c tests/support/edits.c tests/support/random.c \
	$(wildcard tests/support/*students.c)

$(BUILD)/credit-table: $(call objects,$(CREDIT_TABLE_SOURCES)) $(ARCHIVES)
	@$(LINK) -o $@ $^ $(LIBS)

credit-table: $(BUILD)/credit-table
	@$< $(TASKS)
