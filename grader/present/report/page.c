#include "grader/present/report/page.h"

#include <nettle/base64.h>

#include "grader/support/assets.h"
#include "grader/support/escape.h"
#include "grader/support/version.h"

static const char style_asset[] = "present/report.css";
static const char working_asset[] = "web/working.css";
static const char script_asset[] = "present/report.js";

static void add_allowance(text *out, const char *before, const char *asset) {
    const digest hash = digest_of(asset_named(asset));
    char encoded[BASE64_ENCODE_RAW_LENGTH(DIGEST_SIZE) + 1] = {0};
    base64_encode_raw(encoded, DIGEST_SIZE, hash.octets);
    text_addf(out, "%s 'sha256-%s'", before, encoded);
}

static const char served_files[] =
    "<link rel=\"icon\" href=\"web/assets/icon.svg\">\n"
    "<link rel=\"stylesheet\" href=\"web/assets/diagram.css\">\n"
    "<link rel=\"stylesheet\" href=\"web/assets/working.css\">\n"
    "<link rel=\"stylesheet\" href=\"present/assets/report.css\">\n"
    "<link rel=\"stylesheet\" href=\"web/review/assets/review.css\">\n"
    "<script defer src=\"present/assets/report.js\"></script>\n"
    "<script type=\"module\" src=\"web/review/assets/review.js\"></script>\n";

static void add_policy_and_style(text *out, page_kind kind) {
    text_add(out, "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                  "base-uri 'none'; form-action 'none'");
    add_allowance(out, "; style-src", style_asset);
    add_allowance(out, "", working_asset);
    if (kind == PAGE_CLASS) {
        add_allowance(out, "; script-src", script_asset);
    }
    text_addf(out, "\">\n<style>%s</style>\n<style>%s</style>\n", asset_named(style_asset).data,
              asset_named(working_asset).data);
}

void page_begin(text *out, page_kind kind, const char *title) {
    text_add(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                  "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    page_add(out, "<title>", title, "</title>\n");
    if (kind == PAGE_REVIEW) {
        text_add(out, served_files);
    } else {
        add_policy_and_style(out, kind);
    }
    text_addf(out, "</head>\n<body>\n<main%s>\n", kind == PAGE_LETTER ? " class=\"narrow\"" : "");
}

void page_end(text *out, page_kind kind) {
    text_add(out, "<footer>Made by fsmgrade " FSMGRADE_VERSION ".</footer>\n</main>\n");
    if (kind == PAGE_CLASS) {
        text_add(out, "<script>");
        text_add(out, asset_named(script_asset).data);
        text_add(out, "</script>\n");
    }
    text_add(out, "</body>\n</html>\n");
}

void page_add(text *out, const char *before, const char *string, const char *after) {
    text_add(out, before);
    escape_markup(out, string != NULL ? string : "");
    text_add(out, after);
}

void page_add_table(text *out, const char *class_name, const sheet *table) {
    text_addf(out, "<div class=\"scroll\"><table class=\"%s\">\n<thead><tr>", class_name);
    for (size_t column = 0; column < table->column_count; column++) {
        page_add(out, "<th scope=\"col\">", *sheet_cell(table, 0, column), "</th>");
    }
    text_add(out, "</tr></thead>\n<tbody>\n");
    for (size_t row = 1; row < table->row_count; row++) {
        text_add(out, "<tr>");
        for (size_t column = 0; column < table->column_count; column++) {
            page_add(out, "<td>", *sheet_cell(table, row, column), "</td>");
        }
        text_add(out, "</tr>\n");
    }
    text_add(out, "</tbody></table></div>\n");
}

void page_add_status(text *out, result_status status) {
    text_addf(out, "<span class=\"badge %s\">%s</span>", status_names[status],
              phrase_status(status));
}

void page_add_notes(text *out, const note_list *notes) {
    if (notes->count == 0) {
        return;
    }
    text_add(out, "<ul class=\"notes\">");
    for (size_t i = 0; i < notes->count; i++) {
        text_addf(out, "<li>%s", place_prefix_of(notes->items[i].at).text);
        page_add(out, "", notes->items[i].message, "</li>");
    }
    text_add(out, "</ul>\n");
}
