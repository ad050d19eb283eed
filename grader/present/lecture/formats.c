#include "grader/present/lecture/formats.h"

#include <string.h>

#include "core/isomorphism.h"
#include "grader/present/device.h"
#include "grader/present/diagram.h"
#include "grader/present/jflap.h"
#include "grader/present/lecture/device_formats.h"
#include "grader/present/machine.h"
#include "grader/present/regex.h"
#include "grader/present/tikz.h"
#include "grader/support/escape.h"

/* A larger machine is numbered or came from a program, and is not worth reading back. */
enum { MOST_STATES_READ_BACK = 20000 };

bool format_holds_steps(convert_format format) {
    return format == AS_TEXT || format == AS_MARKDOWN || format == AS_LATEX || format == AS_JSON;
}

static outcome add_machine(text *out, convert_format format, const fsm_machine *machine) {
    sheet table;
    switch (format) {
    case AS_CSV:
        return machine_add_csv(out, machine);
    case AS_DOT:
        return diagram_dot(out, machine, NULL);
    case AS_SVG:
        return diagram_svg(out, machine, NULL);
    case AS_TIKZ:
        return tikz_add_machine(out, machine, NULL);
    case AS_JFLAP:
        jflap_add_machine(out, machine);
        return OUTCOME_OK;
    default:
        TRY(machine_sheet(out->cx, machine, &table));
        markup_add_sheet(out, markup_of(format), &table);
        return OUTCOME_OK;
    }
}

static outcome reads_back(context *cx, convert_format format, const fsm_machine *machine,
                          bool *same) {
    static const machine_form forms[] = {
        [FSM_ACCEPTOR] = FORM_ENFA, [FSM_MOORE] = FORM_MOORE, [FSM_MEALY] = FORM_MEALY};
    const read_hints hints = {
        .alphabet = machine->symbols, .outputs = machine->outputs, .form = forms[machine->kind]};
    text written = text_start(cx);
    const char *content = NULL;
    TRY(add_machine(&written, format, machine));
    TRY(text_finish(&written, &content));
    reading again;
    const outcome read = read_machine(cx, (bytes){content, written.length}, &hints, &again);
    *same = false;
    if (read != OUTCOME_OK) {
        return read == OUTCOME_REFUSED ? OUTCOME_OK : read;
    }
    TRY_CORE(cx, fsm_widen(arena_of(cx), &again.machine, machine->symbols, machine->outputs,
                           &again.machine));
    *same = fsm_identical(machine, &again.machine);
    return OUTCOME_OK;
}

static outcome make_writable(context *cx, convert_format format, fsm_machine *machine,
                             note_list *notes) {
    if (format == AS_JFLAP) {
        TRY(machine_with_one_start(cx, machine, machine));
    }
    bool same = format == AS_TEXT || format == AS_DOT || format == AS_SVG ||
                machine->state_count > MOST_STATES_READ_BACK;
    if (!same) {
        TRY(reads_back(cx, format, machine, &same));
    }
    if (same) {
        return OUTCOME_OK;
    }
    machine->state_names = (fsm_names){0};
    TRY(reads_back(cx, format, machine, &same));
    if (!same) {
        return REFUSE(cx, "cannot-write", NOWHERE,
                      "in this format a symbol or an output of the machine would be read as "
                      "something else; rename it, or use --format json");
    }
    return note_add(cx, notes, FEEDBACK_VERDICT, "states-renamed", NOWHERE,
                    "the states are numbered in their order, since their own names would not read "
                    "back as they are");
}

static outcome refuse_format(context *cx, const char *what) {
    return REFUSE(cx, "usage", NOWHERE, "%s cannot be written in this format", what);
}

static outcome expression_for(context *cx, convert_format format, const fsm_machine *machine,
                              const char **expression) {
    text written = text_start(cx);
    TRY((format == AS_JFLAP ? regex_add_for_jflap : regex_add)(&written, machine));
    return text_finish(&written, expression);
}

static bool is_picture(convert_format format) {
    return format == AS_DOT || format == AS_SVG || format == AS_TIKZ;
}

static outcome add_pda(text *out, convert_format format, const fsm_pda *pda, note_list *notes) {
    if (!is_picture(format)) {
        return write_pda(out, format, pda, notes);
    }
    fsm_machine diagram;
    TRY(pda_diagram(out->cx, pda, &diagram));
    return add_machine(out, format, &diagram);
}

static outcome add_expression(text *out, convert_format format, const fsm_machine *machine) {
    if (is_picture(format)) {
        return refuse_format(out->cx, "a regular expression");
    }
    const char *expression = NULL;
    TRY(expression_for(out->cx, format, machine, &expression));
    if (format == AS_JFLAP) {
        jflap_add_expression(out, expression);
    } else {
        markup_add_expression(out, markup_of(format), expression);
    }
    return OUTCOME_OK;
}

static outcome add_json(text *out, const converted *made, const document *steps,
                        const note_list *notes) {
    context *cx = out->cx;
    const char *expression = NULL;
    if (made->shape == MADE_EXPRESSION) {
        TRY(expression_for(cx, AS_JSON, &made->machine, &expression));
    }
    TRY(json_add(
        out,
        json_pack("{s:o, s:o, s:o, s:o, s:o, s:o, s:o}", "machine",
                  made->shape == MADE_MACHINE ? json_from_machine(cx, &made->machine) : json_null(),
                  "grammar",
                  made->shape == MADE_GRAMMAR ? json_from_grammar(cx, made->grammar) : json_null(),
                  "pda", made->shape == MADE_PDA ? json_from_pda(cx, made->pda) : json_null(),
                  "regex", json_from_string(cx, expression), "table",
                  made->shape == MADE_SHEET ? json_from_sheet(cx, &made->table) : json_null(),
                  "steps", steps == NULL ? json_null() : json_from_document(cx, steps), "notes",
                  json_from_notes(cx, notes))));
    text_add_char(out, '\n');
    return OUTCOME_OK;
}

outcome converted_add(text *out, convert_format format, const converted *made,
                      const document *steps, note_list *notes) {
    if (format == AS_JSON) {
        return add_json(out, made, steps, notes);
    }
    if (steps != NULL) {
        document_add(out, markup_of(format), steps);
        markup_add_title(out, markup_of(format), "Result");
    }
    if (made->shape == MADE_EXPRESSION) {
        return add_expression(out, format, &made->machine);
    }
    if (made->shape == MADE_GRAMMAR) {
        return is_picture(format) ? refuse_format(out->cx, "a grammar")
                                  : write_grammar(out, format, made->grammar, notes);
    }
    if (made->shape == MADE_PDA) {
        return add_pda(out, format, made->pda, notes);
    }
    if (made->shape == MADE_MACHINE) {
        fsm_machine machine = made->machine;
        TRY(make_writable(out->cx, format, &machine, notes));
        return add_machine(out, format, &machine);
    }
    if (format == AS_CSV) {
        sheet_add_csv(out, &made->table);
    } else if (format_holds_steps(format)) {
        markup_add_sheet(out, markup_of(format), &made->table);
    } else {
        return refuse_format(out->cx, "a table of steps");
    }
    return OUTCOME_OK;
}
