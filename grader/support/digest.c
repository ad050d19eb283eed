#include "grader/support/digest.h"

#include <nettle/sha2.h>
#include <nettle/version.h>

#include "core/minimize.h"

static digest digest_of_both(bytes first, bytes second) {
    struct sha256_ctx state;
    sha256_init(&state);
    if (first.length > 0) {
        sha256_update(&state, first.length, (const uint8_t *)first.data);
    }
    if (second.length > 0) {
        sha256_update(&state, second.length, (const uint8_t *)second.data);
    }
    digest hash;
#if NETTLE_VERSION_MAJOR >= 4
    sha256_digest(&state, hash.octets);
#else
    sha256_digest(&state, DIGEST_SIZE, hash.octets);
#endif
    return hash;
}

digest digest_of(bytes content) {
    return digest_of_both(content, (bytes){0});
}

outcome digest_of_language(context *cx, bytes salt, const fsm_dfa *minimal, digest *hash) {
    const fsm_arena_mark mark = fsm_arena_here(arena_of(cx));
    const uint8_t *encoded = NULL;
    size_t length = 0;
    TRY_CORE(cx, fsm_canonical_bytes(arena_of(cx), minimal, &encoded, &length));
    *hash = digest_of_both(salt, (bytes){(const char *)encoded, length});
    fsm_arena_rewind(arena_of(cx), mark);
    return OUTCOME_OK;
}

digest_hex digest_to_hex(digest hash) {
    static const char digits[] = "0123456789abcdef";
    digest_hex hex = {{0}};
    for (size_t i = 0; i < DIGEST_SIZE; i++) {
        hex.text[2 * i] = digits[hash.octets[i] >> 4];
        hex.text[2 * i + 1] = digits[hash.octets[i] & 15];
    }
    return hex;
}
