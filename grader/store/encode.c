#include "grader/store/encode.h"

#include "grader/support/escape.h"

static bool needs_escape(unsigned char character) {
    return character < ' ' || character == '"' || character == '\\';
}

/* Bytes outside ASCII pass through; finish() mends them in one go. */
static void add_string(text *out, const char *string) {
    text_add_char(out, '"');
    for (;;) {
        size_t plain = 0;
        while (!needs_escape((unsigned char)string[plain])) {
            plain++;
        }
        text_add_bytes(out, string, plain);
        const char special = string[plain];
        if (special == '\0') {
            break;
        }
        if (special == '"' || special == '\\') {
            text_add_bytes(out, (const char[]){'\\', special}, 2);
        } else {
            text_addf(out, "\\u%04x", (unsigned)special);
        }
        string += plain + 1;
    }
    text_add_char(out, '"');
}

static void add_names(text *out, fsm_names names) {
    text_add_char(out, '[');
    for (uint32_t i = 0; i < names.count; i++) {
        if (i > 0) {
            text_add_char(out, ',');
        }
        add_string(out, names.items[i]);
    }
    text_add_char(out, ']');
}

static outcome finish(text *out, const char **json) {
    const size_t length = out->length;
    TRY(text_finish(out, json));
    const bool is_valid = valid_utf8_length((bytes){*json, length}) == length;
    return is_valid ? OUTCOME_OK : encode_text(out->cx, *json, json);
}

outcome encode_text(context *cx, const char *string, const char **mended) {
    if (string == NULL) {
        *mended = NULL;
        return OUTCOME_OK;
    }
    text out = text_start(cx);
    escape_none(&out, string);
    return text_finish(&out, mended);
}

outcome encode_names(context *cx, fsm_names names, const char **json) {
    text out = text_start(cx);
    add_names(&out, names);
    return finish(&out, json);
}

outcome encode_witness(context *cx, const witness *found, const char **json) {
    if (found == NULL) {
        *json = NULL;
        return OUTCOME_OK;
    }
    text out = text_start(cx);
    text_add(&out, "{\"word\":");
    add_names(&out, found->word);
    if (found->has_outputs) {
        text_add(&out, ",\"expected\":");
        add_names(&out, found->expected);
        text_add(&out, ",\"got\":");
        add_names(&out, found->got);
        text_add_char(&out, '}');
    } else {
        text_add(&out, found->should_accept ? ",\"expected\":\"accept\",\"got\":\"reject\"}"
                                            : ",\"expected\":\"reject\",\"got\":\"accept\"}");
    }
    return finish(&out, json);
}

static void add_note(text *out, const note *remark) {
    text_add(out, "{\"code\":");
    add_string(out, remark->code);
    text_add(out, ",\"level\":");
    add_string(out, feedback_level_names[remark->level]);
    text_add(out, ",\"message\":");
    add_string(out, remark->message);
    if (remark->at.line != 0) {
        text_add(out, ",\"line\":");
        text_add_number(out, remark->at.line);
    }
    if (remark->at.column != 0) {
        text_add(out, ",\"column\":");
        text_add_number(out, remark->at.column);
    }
    text_add_char(out, '}');
}

outcome encode_notes(context *cx, const note_list *notes, const char **json) {
    if (notes->count == 0) {
        *json = NULL;
        return OUTCOME_OK;
    }
    text out = text_start(cx);
    for (size_t i = 0; i < notes->count; i++) {
        text_add_char(&out, i == 0 ? '[' : ',');
        add_note(&out, &notes->items[i]);
    }
    text_add_char(&out, ']');
    return finish(&out, json);
}
