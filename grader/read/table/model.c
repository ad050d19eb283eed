/* Shows how a table for the problem could look, with its symbols and made-up moves. */
#include "grader/read/table/stages.h"
#include "grader/support/escape.h"

enum { MOST_MODEL_SYMBOLS = 6 };

static void add_model_row(text *out, const table_draft *table, uint32_t symbols, uint32_t state) {
    const fsm_names outputs = table->hints.outputs;
    const char *output = outputs.count > 0 ? outputs.items[state % outputs.count] : "0";
    const bool is_mealy = table->hints.form == FORM_MEALY;
    text_add(out, state == 0 ? "\"->q0" : expects_outputs(table) ? "\"q1" : "\"*q1");
    for (uint32_t i = 0; i < symbols; i++) {
        text_addf(out, ",q%u%s%.12s", (unsigned)((state + i + 1) % 2), is_mealy ? "/" : "",
                  is_mealy ? output : "");
    }
    if (expects_outputs(table) && !is_mealy) {
        text_addf(out, ",%.12s", output);
    }
    text_add(out, table->hints.form == FORM_ENFA ? ",-\"" : "\"");
}

outcome refuse_layout(table_draft *table, const char *code, place at, const char *fault) {
    static const char *const bits[] = {"0", "1"};
    const fsm_names alphabet =
        table->hints.alphabet.count > 0 ? table->hints.alphabet : (fsm_names){2, bits};
    const uint32_t shown =
        alphabet.count < MOST_MODEL_SYMBOLS ? alphabet.count : MOST_MODEL_SYMBOLS;
    text out = text_start(table->cx);
    text_add(&out, "write a header such as state");
    for (uint32_t i = 0; i < shown; i++) {
        text_add_char(&out, ',');
        escape_csv_unguarded(&out, alphabet.items[i]);
    }
    text_add(&out, table->hints.form == FORM_ENFA ? ",eps" : "");
    text_add(&out, expects_outputs(table) && table->hints.form != FORM_MEALY ? ",output" : "");
    text_add(&out, shown < alphabet.count ? " (with a column for each other symbol too)" : "");
    text_add(&out, " and under it a line for each state, such as ");
    add_model_row(&out, table, shown, 0);
    text_add(&out, " and ");
    add_model_row(&out, table, shown, 1);
    const char *model = NULL;
    TRY(text_finish(&out, &model));
    return REFUSE(table->cx, code, at, "%s; %s, where -> marks the start state%s", fault, model,
                  expects_outputs(table) ? "" : " and * a final state");
}
