#include "grader/read/text/file_kind.h"

#include <string.h>

typedef struct {
    size_t offset;
    const char *signature;
    size_t length;
    const char *kind;
    /* The signature could also start a text, which has no NUL. */
    bool needs_nul;
    /* Only where a browser can show it. */
    const char *media_type;
} file_signature;

#define SIGNATURE(bytes) bytes, sizeof(bytes) - 1

static const file_signature signatures[] = {
    {0, SIGNATURE("%PDF-"), "a PDF", false, PDF_MEDIA_TYPE},
    {0, SIGNATURE("%!PS"), "a PostScript file", false, NULL},
    {0, SIGNATURE("\x89PNG"), "a PNG image", false, "image/png"},
    {0, SIGNATURE("\xFF\xD8\xFF"), "a JPEG image (a photo)", false, "image/jpeg"},
    {0, SIGNATURE("GIF87a"), "a GIF image", false, "image/gif"},
    {0, SIGNATURE("GIF89a"), "a GIF image", false, "image/gif"},
    {0, SIGNATURE("II*\0"), "a TIFF image", false, NULL},
    {0, SIGNATURE("MM\0*"), "a TIFF image", false, NULL},
    {0, SIGNATURE("BM"), "a BMP image", true, "image/bmp"},
    {8, SIGNATURE("WEBP"), "a WebP image", true, "image/webp"},
    {4, SIGNATURE("ftyphei"), "a HEIC image (a photo)", true, NULL},
    {4, SIGNATURE("ftyp"), "an image or a video", true, NULL},
    {0, SIGNATURE("{\\rtf"), "a rich text (RTF) document, as Word and TextEdit save them", false,
     NULL},
    {0, SIGNATURE("\xD0\xCF\x11\xE0"), "an old or password-protected Word or Excel file", false,
     NULL},
    {0, SIGNATURE("PK\3\4"), "a zip archive or an office document", false, NULL},
    {0, SIGNATURE("\x1F\x8B"), "a gzip archive", false, NULL},
    {0, SIGNATURE("Rar!\x1A"), "a RAR archive", false, NULL},
    {0, SIGNATURE("7z\xBC\xAF"), "a 7-Zip archive", false, NULL},
    {257, SIGNATURE("ustar"), "a tar archive", true, NULL},
    {0, SIGNATURE("L\0\0\0\1\x14\2\0"), "a Windows shortcut to a file", false, NULL},
    {0, SIGNATURE("book\0\0\0\0mark"), "a macOS alias of a file", false, NULL},
    {0, SIGNATURE("\xAC\xED\0\5"), "a Java object, as JFLAP 3 saved them", false, NULL},
    {0, SIGNATURE("SQLite format 3"), "an SQLite database", true, NULL},
};

static bool has_signature(bytes content, const file_signature *known) {
    return content.length >= known->offset + known->length &&
           content.data[known->offset] == known->signature[0] &&
           memcmp(content.data + known->offset, known->signature, known->length) == 0 &&
           (!known->needs_nul || memchr(content.data, '\0', content.length) != NULL);
}

bool is_zip_based(bytes content) {
    return content.length >= 4 &&
           (memcmp(content.data, "PK\3\4", 4) == 0 || memcmp(content.data, "PK\5\6", 4) == 0);
}

static const file_signature *signature_of(bytes content) {
    for (size_t i = 0; i < COUNT_OF(signatures); i++) {
        if (has_signature(content, &signatures[i])) {
            return &signatures[i];
        }
    }
    return NULL;
}

const char *foreign_file_kind(bytes content) {
    const file_signature *known = signature_of(content);
    return known != NULL ? known->kind : NULL;
}

const char *viewable_media_type(bytes content) {
    const file_signature *known = signature_of(content);
    return known != NULL ? known->media_type : NULL;
}
