#include <string.h>

#include "grader/present/machine.h"
#include "grader/read/names/state_names.h"
#include "grader/read/read.h"
#include "grader/read/table/table.h"
#include "grader/read/text/decode.h"
#include "grader/support/slice.h"
#include "grader/support/words.h"
#include "tests/grader/read/table_writer.h"
#include "tests/support/require.h"

/* TABLE_SEEDS asks for a longer search. */
static uint64_t seed_count(void) {
    const char *asked = getenv("TABLE_SEEDS");
    return asked != NULL ? strtoull(asked, NULL, 10) : 2500;
}

static bool has_move(const fsm_machine *machine, fsm_state from, fsm_move wanted,
                     const char *output) {
    const fsm_move_range range = fsm_moves_on(machine, from, wanted.symbol);
    for (uint32_t m = range.begin; m < range.end; m++) {
        if (machine->moves[m].target.id == wanted.target.id) {
            return output == NULL ||
                   strcmp(output, output_name(machine->outputs, machine->move_output[m])) == 0;
        }
    }
    return false;
}

static bool same_state(const fsm_machine *model, const fsm_machine *read, uint32_t s,
                       const fsm_state *image) {
    bool same = model->final[s] == read->final[image[s].id];
    if (model->kind == FSM_MOORE) {
        same &= strcmp(output_name(model->outputs, model->state_output[s]),
                       output_name(read->outputs, read->state_output[image[s].id])) == 0;
    }
    for (uint32_t m = model->first_move[s]; m < model->first_move[s + 1]; m++) {
        const fsm_move wanted = {model->moves[m].symbol, image[model->moves[m].target.id]};
        same &= has_move(
            read, image[s], wanted,
            model->kind == FSM_MEALY ? output_name(model->outputs, model->move_output[m]) : NULL);
    }
    return same;
}

/* State i of the model is the one that was read under names[i]. */
static bool same_machine(context *cx, const fsm_machine *model, const char *const *names,
                         const fsm_machine *read) {
    if (model->kind != read->kind || model->state_count != read->state_count ||
        !fsm_names_equal(model->symbols, read->symbols) ||
        model->starts.count != read->starts.count ||
        model->first_move[model->state_count] != read->first_move[read->state_count]) {
        return false;
    }
    state_index *index = NULL;
    REQUIRE_OK(state_index_make(cx, read->state_names, &index));
    fsm_state image[MOST_WRITTEN_STATES] = {0};
    for (uint32_t s = 0; s < model->state_count; s++) {
        REQUIRE_OK(state_named(cx, index, slice_of(names[s]), &image[s]));
        if (image[s].id == FSM_NONE) {
            return false;
        }
    }
    bool same = image[model->starts.states[0].id].id == read->starts.states[0].id;
    for (uint32_t s = 0; s < model->state_count; s++) {
        same &= same_state(model, read, s, image);
    }
    return same;
}

static fsm_machine any_machine(context *cx, rng *random) {
    const random_kind kind = (random_kind)random_below(random, RANDOM_MEALY + 1);
    const uint32_t states = 2 + random_below(random, MOST_WRITTEN_STATES - 1);
    const fsm_machine made =
        random_machine(arena_of(cx), random, kind, states, 1 + random_below(random, 3));
    return shuffled_machine(arena_of(cx), random, &made);
}

static read_hints hints_for(const fsm_machine *machine) {
    const machine_form forms[] = {FORM_ENFA, FORM_MOORE, FORM_MEALY};
    return (read_hints){
        .alphabet = machine->symbols, .outputs = machine->outputs, .form = forms[machine->kind]};
}

static const char *as_csv(context *cx, const fsm_machine *machine) {
    text out = text_start(cx);
    const char *csv = NULL;
    REQUIRE_OK(machine_add_csv(&out, machine));
    REQUIRE_OK(text_finish(&out, &csv));
    return csv;
}

Test(table_combinations, random_machines_in_random_forms_read_back) {
    context cx;
    context_init(&cx, &answer_limits);
    written_table *table = NEW(&cx, written_table, 1);
    const fsm_arena_mark mark = fsm_arena_here(arena_of(&cx));
    for (uint64_t seed = 0; seed < seed_count(); seed++) {
        rng random = {seed};
        const fsm_machine machine = any_machine(&cx, &random);
        if (machine.starts.count > 1 || machine.first_move[machine.state_count] == 0) {
            continue;
        }
        lay_out_at_random(&cx, &random, &machine, table);
        const char *shown = NULL;
        const bytes saved = save_at_random(&cx, &random, table, &shown);
        const read_hints hints = hints_for(&machine);
        reading read;
        if (read_machine(&cx, saved, &hints, &read) != OUTCOME_OK) {
            cr_expect_fail("seed %u: %s%s\n%s", (unsigned)seed, place_prefix_of(cx.trouble.at).text,
                           cx.trouble.message, shown);
        } else if (!same_machine(&cx, &machine, table->names, &read.machine)) {
            cr_expect_fail("seed %u:\n%swas read as\n%s", (unsigned)seed, shown,
                           as_csv(&cx, &read.machine));
        }
        fsm_arena_rewind(arena_of(&cx), mark);
    }
    context_release(&cx);
}

static fsm_names any_alphabet(context *cx, rng *random, uint32_t count) {
    fsm_interner names = {.arena = arena_of(cx)};
    while (names.count < count) {
        const char *name =
            ANY_OF(random, "+", "-", ".", ",", "e", "0", "1", "a", "A", "z", "F", "(", ")", "#",
                   "$", "*", "|", ";", "\"", "'", "=", "/", "\\", "{", "}", "<", ">", "@", "_", "&",
                   "%", ":", "é", "coin", "start", "on", "next");
        REQUIRE(fsm_intern(&names, name, strlen(name)) != FSM_NONE);
    }
    fsm_names alphabet;
    REQUIRE_OK(fsm_alphabet_make(arena_of(cx), fsm_interner_finish(&names), &alphabet));
    return alphabet;
}

Test(table_combinations, what_the_program_writes_reads_back_exactly) {
    static const char *const names[][MOST_WRITTEN_STATES] = {
        {"q0", "q1", "q2", "q3", "q4", "q5"},
        {"0", "1", "2", "3", "4", "5"},
        {"{q0}", "{q0,q1}", "∅", "{q1}", "{q1,q2}", "{q0,q1,q2}"},
        {"q", "s", "F", "x", "Q", "e"},
        {"q0/0", "q0/1", "q1/0", "q1/1", "q2/0", "q2/1"},
        {"saw a", "saw b", "dead", "no start", "q0'", "q0"},
    };
    context cx;
    context_init(&cx, &answer_limits);
    const fsm_arena_mark mark = fsm_arena_here(arena_of(&cx));
    for (uint64_t seed = 0; seed < seed_count(); seed++) {
        rng random = {seed};
        fsm_machine machine = any_machine(&cx, &random);
        const uint32_t style = random_below(&random, COUNT_OF(names));
        const bool fits =
            style == 4 ? machine.kind == FSM_MOORE : style != 2 || fsm_is_deterministic(&machine);
        machine.state_names = (fsm_names){machine.state_count, names[fits ? style : 0]};
        machine.symbols = any_alphabet(&cx, &random, machine.symbols.count);
        const char *csv = as_csv(&cx, &machine);
        const read_hints hints = seed % 2 == 0 ? hints_for(&machine) : (read_hints){0};
        reading read;
        if (read_machine(&cx, slice_of(csv), &hints, &read) != OUTCOME_OK) {
            cr_expect_fail("seed %u: %s\n%s", (unsigned)seed, cx.trouble.message, csv);
        } else if (strcmp(csv, as_csv(&cx, &read.machine)) != 0) {
            cr_expect_fail("seed %u:\n%swas read as\n%s", (unsigned)seed, csv,
                           as_csv(&cx, &read.machine));
        }
        fsm_arena_rewind(arena_of(&cx), mark);
    }
    context_release(&cx);
}

/* Changes, drops or adds a byte here and there, which the fast reader must notice or agree on. */
static bytes disturbed(context *cx, rng *random, const char *csv) {
    text out = text_start(cx);
    const bool crlf = random_chance(random, 20);
    const uint32_t rarity = random_chance(random, 50) ? 40 : UINT32_MAX;
    const char separator = ANY_OF(random, ",", ",", ";", "\t")[0];
    bool quoted = false;
    csv += random_chance(random, 30) ? strlen("state") : 0;
    for (; *csv != '\0'; csv++) {
        quoted ^= *csv == '"';
        const bool disturb = random_below(random, rarity) == 0;
        text_add(&out, disturb
                           ? ANY_OF(random, "", " ", "\n", "\r", ",", "\"", "*", "_", "0", "q", "-")
                           : "");
        if (!disturb || random_chance(random, 50)) {
            text_add(&out, *csv == '\n' && crlf ? "\r" : "");
            text_add_char(&out, (char)(*csv == ',' && !quoted ? separator : *csv));
        }
    }
    return (bytes){out.data, out.length};
}

static void require_same_reading(context *cx, bytes content, const read_hints *hints,
                                 const reading *fast) {
    reading slow = {0};
    bytes decoded;
    grid cells;
    REQUIRE_OK(decode_text(cx, content, &slow.notes, &decoded));
    if (read_text_grid(cx, decoded, &cells) != OUTCOME_OK ||
        read_table(cx, &cells, hints, &slow) != OUTCOME_OK ||
        slow.notes.count != fast->notes.count ||
        strcmp(as_csv(cx, &fast->machine), as_csv(cx, &slow.machine)) != 0) {
        cr_expect_fail("the readers differ, with form %d and %u symbols, on\n%.*s", hints->form,
                       hints->alphabet.count, (int)content.length, content.data);
        return;
    }
    REQUIRE(fast->written_states == slow.written_states);
    REQUIRE(memcmp(fast->state_places, slow.state_places, slow.written_states * sizeof(place)) ==
            0);
    REQUIRE(memcmp(fast->symbol_places, slow.symbol_places,
                   slow.machine.symbols.count * sizeof(place)) == 0);
}

/* Full rows under a plain header, but with names and symbols that mean something elsewhere. */
static bytes plain_with_loaded_words(context *cx, rng *random, fsm_names *alphabet) {
    const char *names[3];
    const char *symbols[3];
    const uint32_t width = 1 + random_below(random, COUNT_OF(symbols));
    text out = text_start(cx);
    text_add(&out, ANY_OF(random, "state", ""));
    for (uint32_t i = 0; i < COUNT_OF(names); i++) {
        names[i] =
            ANY_OF(random, "q0", "Q0", "q_0", "q1", "qo", "0", "1", "00", "01", "a", "b", "A", "F",
                   "S", "Q", "q", "x", "e", "T", "no", "yes", "na", "none", "dead", "to", "from",
                   "in", "on", "input", "output", "end", "type", "table", "name");
        symbols[i] = ANY_OF(random, "0", "1", "0", "1", "a", "b", "A", "F", "e", "q", "z", "y", "O",
                            "q0", "q1", "on", "to", "next", "final", "out", "+", "-", "0-9");
        text_addf(&out, "%s%s", i < width ? "," : "", i < width ? symbols[i] : "");
    }
    const uint32_t start = random_below(random, COUNT_OF(names));
    for (uint32_t row = 0; row < COUNT_OF(names); row++) {
        text_addf(&out, "\n%s%s%s", row == start ? "->" : "", random_chance(random, 30) ? "*" : "",
                  names[row]);
        for (uint32_t column = 0; column < width; column++) {
            const char *first = names[random_below(random, COUNT_OF(names))];
            const char *second = names[random_below(random, COUNT_OF(names))];
            const uint32_t shape = random_below(random, 8);
            text_add(&out, shape == 0   ? ",-"
                           : shape == 1 ? format_string(cx, ",\"%s,%s\"", first, second)
                           : shape == 2 ? format_string(cx, ",\"{%s,%s}\"", first, second)
                                        : format_string(cx, ",%s", first));
        }
    }
    REQUIRE_OK(fsm_alphabet_make(arena_of(cx), (fsm_names){width, symbols}, alphabet));
    return (bytes){out.data, out.length};
}

Test(table_combinations, the_readers_agree_on_names_that_are_also_keywords) {
    context cx;
    context_init(&cx, &answer_limits);
    const fsm_arena_mark mark = fsm_arena_here(arena_of(&cx));
    unsigned taken = 0;
    for (uint64_t seed = 0; seed < seed_count(); seed++) {
        rng random = {seed};
        read_hints hints = {.form = seed % 3 == 0 ? FORM_NFA : FORM_ANY};
        const bytes content = plain_with_loaded_words(&cx, &random, &hints.alphabet);
        hints.alphabet.count = seed % 3 == 2 ? 0 : hints.alphabet.count;
        reading fast = {0};
        bool done = false;
        REQUIRE_OK(read_plain_table(&cx, content, &hints, &fast, &done));
        if (done) {
            require_same_reading(&cx, content, &hints, &fast);
            taken++;
        }
        fsm_arena_rewind(arena_of(&cx), mark);
    }
    cr_expect_gt(taken, 1000);
    context_release(&cx);
}

Test(table_combinations, the_fast_reader_agrees_with_the_forgiving_one) {
    context cx;
    context_init(&cx, &answer_limits);
    const fsm_arena_mark mark = fsm_arena_here(arena_of(&cx));
    unsigned taken = 0;
    for (uint64_t seed = 0; seed < seed_count(); seed++) {
        rng random = {seed};
        /* The first is large enough for names to be looked up ahead. */
        const uint32_t states = seed == 0 ? 9000 : 1 + random_below(&random, 8);
        const random_kind kind = seed == 0 ? RANDOM_DFA : (random_kind)random_below(&random, 4);
        const fsm_machine made = random_machine(arena_of(&cx), &random, kind, states, 2);
        const fsm_machine machine = shuffled_machine(arena_of(&cx), &random, &made);
        const char *csv = as_csv(&cx, &machine);
        const bytes content = seed == 0 ? slice_of(csv) : disturbed(&cx, &random, csv);
        const read_hints hints = seed % 2 == 0 ? hints_for(&machine) : (read_hints){0};
        reading fast = {0};
        bool done = false;
        REQUIRE_OK(read_plain_table(&cx, content, &hints, &fast, &done));
        REQUIRE(done || !slice_is(content, csv));
        if (done) {
            require_same_reading(&cx, content, &hints, &fast);
            taken++;
        }
        fsm_arena_rewind(arena_of(&cx), mark);
    }
    cr_expect_gt(taken, 1500);
    context_release(&cx);
}
