#include "grader/web/offline/page_file.h"

#include <nettle/base64.h>
#include <string.h>

#include "grader/support/assets.h"
#include "grader/support/digest.h"
#include "grader/support/text.h"

/* In index.html, these stand around the links to other files. */
static const char LINKS_START[] = "<!-- links -->";
static const char LINKS_END[] = "<!-- end of links -->";

static void add_base64(text *out, bytes content) {
    enum { PIECE_BYTES = 3 * 256 };
    char encoded[BASE64_ENCODE_RAW_LENGTH(PIECE_BYTES)];
    for (size_t at = 0; at < content.length; at += PIECE_BYTES) {
        const size_t length = content.length - at < PIECE_BYTES ? content.length - at : PIECE_BYTES;
        base64_encode_raw(encoded, length, (const uint8_t *)content.data + at);
        text_add_bytes(out, encoded, BASE64_ENCODE_RAW_LENGTH(length));
    }
}

static void add_hash_source(text *out, bytes content) {
    const digest hash = digest_of(content);
    text_add(out, "'sha256-");
    add_base64(out, (bytes){(const char *)hash.octets, DIGEST_SIZE});
    text_add(out, "'");
}

/* Only this one script and style may run, and nothing may be fetched. */
static void add_policy(text *out, bytes script, bytes style) {
    text_add(out, "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                  "script-src 'wasm-unsafe-eval' ");
    add_hash_source(out, script);
    text_add(out, "; style-src ");
    add_hash_source(out, style);
    text_add(out, "; img-src data:; worker-src blob:; base-uri 'none'; form-action 'none'; "
                  "require-trusted-types-for 'script'; trusted-types checker\">\n");
}

/* In JSON, < can only be inside a string, where an escape means the same and ends no element. */
static void add_kit(text *out, bytes kit) {
    text_add(out, "<script type=\"application/json\" id=\"kit\">");
    for (size_t i = 0; i < kit.length; i++) {
        if (kit.data[i] == '<') {
            text_add(out, "\\u003c");
        } else {
            text_add_char(out, kit.data[i]);
        }
    }
    text_add(out, "</script>\n");
}

/* The fields in their order, from which the worker makes the struct again. */
static void add_limits(text *out, limits allowed) {
    uint64_t fields[sizeof allowed / sizeof(uint64_t)];
    memcpy(fields, &allowed, sizeof fields);
    text_add(out, "<script type=\"application/json\" id=\"limits\">");
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        text_add_char(out, i == 0 ? '[' : ',');
        text_add_number(out, fields[i]);
    }
    text_add(out, "]</script>\n");
}

static void add_parts(text *out, bytes kit) {
    const bytes script = asset_named("page/page.js");
    const bytes style = asset_named("page/page.css");
    add_policy(out, script, style);
    text_add(out, "<link rel=\"icon\" href=\"data:image/svg+xml;base64,");
    add_base64(out, asset_named("web/icon.svg"));
    text_addf(out, "\">\n<style>%s</style>\n", style.data);
    add_kit(out, kit);
    add_limits(out, out->cx->limits);
    text_add(out, "<script type=\"text/plain\" id=\"checker\">");
    add_base64(out, asset_named("page/checker.wasm.gz"));
    text_addf(out, "</script>\n<script type=\"text/plain\" id=\"worker\">%s</script>\n",
              asset_named("page/worker.js").data);
    text_addf(out, "<script type=\"text/plain\" id=\"licences\">\n%s</script>\n",
              asset_named("page/licences.txt").data);
    text_addf(out, "<script type=\"module\">%s</script>", script.data);
}

outcome page_file_check_built(context *cx) {
    if (asset_named("page/checker.wasm.gz").data == NULL) {
        return REFUSE(cx, "page-not-built", NOWHERE,
                      "this fsmgrade was built without the page's checker; run `make page` in "
                      "its source folder (then `make install`, if it is installed), and try again");
    }
    return OUTCOME_OK;
}

outcome page_file_make(context *cx, bytes kit, bytes *html) {
    TRY(page_file_check_built(cx));
    const char *served = asset_named("web/index.html").data;
    const char *start = strstr(served, LINKS_START);
    const char *end = strstr(served, LINKS_END);
    if (start == NULL || end == NULL) {
        return FAIL(cx, "internal-error", "index.html does not mark its links");
    }
    text out = text_start(cx);
    text_add_bytes(&out, served, (size_t)(start - served));
    add_parts(&out, kit);
    text_add(&out, end + strlen(LINKS_END));
    html->length = out.length;
    return text_finish(&out, &html->data);
}
