#include "grader/cli/announce.h"

#include "grader/present/json.h"

outcome announce_address(context *cx, const invocation *call, const char *url,
                         const char *caution) {
    text out = text_start(cx);
    if (call->json) {
        TRY(json_print(cx, json_pack("{s:s}", "url", url)));
    } else {
        text_addf(&out, "%s\n", url);
        TRY(text_flush(&out, stdout));
    }
    if (fflush(stdout) != 0) {
        return FAIL(cx, "cannot-write", "cannot write the address to standard output");
    }
    text_addf(&out, "Open that address in a browser. %s Ctrl-C stops the server.\n", caution);
    return text_flush(&out, stderr);
}
