#include "grader/read/grid/xlsx.h"
#include "tests/grader/read/formats.h"
#include "tests/support/zips.h"

static context shared;
static context *const cx = &shared;
static note_list notes;

static void set_up(void) {
    context_init(cx, &answer_limits);
}

static void tear_down(void) {
    context_release(cx);
}

TestSuite(xlsx, .init = set_up, .fini = tear_down);

/* Its sheets are a hidden one, an empty one, `rows` and `later_rows`. */
static bytes workbook_with(const char *rows, const char *later_rows) {
    static const char book[] =
        "<workbook xmlns:r='r'><sheets><sheet name='Old' state='hidden' r:id='h'/>"
        "<sheet name='Blank' r:id='e'/><sheet name='DFA' r:id='m'/><sheet name='NFA' r:id='l'/>"
        "</sheets></workbook>";
    static const char relationships[] =
        "<Relationships><Relationship Id='m' Type='x/worksheet' Target='/xl/main.xml'/>"
        "<Relationship Id='l' Type='x/worksheet' Target='later.xml'/>"
        "<Relationship Id='h' Type='x/worksheet' Target='hidden.xml'/>"
        "<Relationship Id='e' Type='x/worksheet' Target='empty.xml'/>"
        "<Relationship Id='s' Type='x/sharedStrings' Target='strings.xml'/>"
        "<Relationship Id='t' Type='x/styles' Target='styles.xml'/></Relationships>";
    static const char strings[] =
        "<sst><si><t> state\u00a0</t></si><si><r><t>q</t></r><r><t>0</t></r>"
        "<rPh><t>hint</t></rPh></si><si><t>a_x000D_\nb</t></si></sst>";
    static const char styles[] =
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='00'/>"
        "<numFmt numFmtId='165' formatCode='[Red]0\"m\"'/></numFmts>"
        "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/>"
        "<xf numFmtId='16'/><xf numFmtId='164'/><xf numFmtId='3'/><xf numFmtId='165'/></cellXfs>"
        "</styleSheet>";
    const char *main_sheet = format_string(cx, "<x:worksheet xmlns:x='x'>%s</x:worksheet>", rows);
    const char *later_sheet = format_string(cx, "<worksheet>%s</worksheet>", later_rows);
    const zip_member members[] = {
        TEXT_MEMBER("xl/workbook.xml", book),
        TEXT_MEMBER("xl/_rels/workbook.xml.rels", relationships),
        TEXT_MEMBER("xl/strings.xml", strings),
        TEXT_MEMBER("xl/styles.xml", styles),
        TEXT_MEMBER("xl/hidden.xml", "<worksheet><row><c><v>9</v></c></row></worksheet>"),
        TEXT_MEMBER("xl/empty.xml", "<worksheet><row r='1'><c r='A1' s='1'/></row></worksheet>"),
        TEXT_MEMBER("xl/main.xml", main_sheet),
        TEXT_MEMBER("xl/later.xml", later_sheet),
    };
    return zip_of(arena_of(cx), members, COUNT_OF(members));
}

static outcome read_rows(const char *rows, grid *cells) {
    notes = (note_list){0};
    return read_xlsx(cx, workbook_with(rows, ""), NULL, &notes, cells);
}

Test(xlsx, cells_are_read_as_shown) {
    static const char *const cases[][2] = {
        {"<c t='s'><v>0</v></c>", "state"},
        {"<c t='s'><v>1</v></c>", "q0"},
        {"<c t='s'><v>2</v></c>", "a  b"},
        {"<c t='inlineStr'><is><t>“e\u0301”</t></is></c>", "\"é\""},
        {"<c><v>1.0</v></c>", "1"},
        {"<c><v>1.1000000000000001</v></c>", "1.1"},
        {"<c s='1'><v>45659</v></c>", "2025-01-02"},
        {"<c s='1'><v>45657</v></c>", "2024-12-31"},
        {"<c s='2'><v>1</v></c>", "01"},
        {"<c s='3'><v>1234</v></c>", "1,234"},
        {"<c s='4'><v>5</v></c>", "5"},
        {"<c t='b'><v>1</v></c>", "TRUE"},
        {"<c t='str'><f>A2</f><v>q1</v></c>", "q1"},
        {"<c t='e'><f>B9</f><v>#REF!</v></c>", "#REF!"},
        {"<c t='e'><f>->q0</f><v>#NAME?</v></c>", "->q0"},
        {"<c><f>>q0</f><v/></c>", "=>q0"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        grid cells;
        REQUIRE_OK(read_rows(format_string(cx, "<row>%s</row>", cases[i][0]), &cells));
        cr_assert(cells.row_count == 1 && cells.rows[0].cell_count == 1);
        cr_expect_str_eq(cells.rows[0].cells[0].text, cases[i][1]);
        cr_expect_eq(notes.count, strstr(cases[i][1], ">q0") != NULL);
    }
}

Test(xlsx, sparse_cells_keep_their_places) {
    grid cells;
    REQUIRE_OK(read_rows("<row r='3'><c r='B3'><v>1</v></c><c><v>2</v></c></row>"
                         "<row r='1048576'><c r='XFD1048576'><v>3</v></c></row>",
                         &cells));
    cr_assert(cells.row_count == 2 && cells.rows[0].cell_count == 3);
    cr_assert_str_eq(cells.rows[0].cells[0].text, "");
    cr_assert_str_eq(cells.rows[0].cells[2].text, "2");
    const cell last = cells.rows[1].cells[cells.rows[1].cell_count - 1];
    cr_assert(last.at.line == 1048576 && last.at.column == 16384);
}

Test(xlsx, a_second_sheet_and_merged_moves_are_noted) {
    static const char row[] = "<row><c><v>1</v></c></row>";
    grid cells;
    const char *table = format_string(cx, "%s%s%s", row, row, row);
    REQUIRE_OK(read_xlsx(cx, workbook_with(table, row), NULL, &notes, &cells));
    cr_assert(notes.count == 0 && cells.skipped.count == 1);
    REQUIRE_OK(read_xlsx(cx, workbook_with(table, table), NULL, &notes, &cells));
    cr_assert(notes.count == 0 && cells.skipped.count == 0);
    REQUIRE_OK(
        read_xlsx(cx, workbook_with(row, "<row><c><v>2</v></c></row>"), NULL, &notes, &cells));
    cr_assert(notes_hold_conflict(&notes));
    notes = (note_list){0};
    REQUIRE_OK(read_xlsx(cx, workbook_with(row, table), NULL, &notes, &cells));
    cr_assert_str_eq(codes_of(cx, &notes), "first-sheet?");
    reading read;
    cr_assert_eq(read_machine(cx, workbook_with(row, table), &(read_hints){0}, &read),
                 OUTCOME_REFUSED);
    cr_assert_not_null(strstr(cx->trouble.message, "and not \"NFA\""));
    REQUIRE_OK(read_rows(format_string(cx, "%s%s<mergeCell ref='B1:C1'/>", row, row), &cells));
    cr_assert_eq(notes.count, 0);
    REQUIRE_OK(read_rows(format_string(cx, "%s%s<mergeCell ref='B2:C2'/>", row, row), &cells));
    cr_assert_str_eq(codes_of(cx, &notes), "merged-cells?");
}

Test(xlsx, a_sheet_may_hold_an_expression) {
    static const char row[] =
        "<row><c t='str'><v>Answer</v></c><c t='str'><v>(0|1)*1</v></c></row>";
    read_hints hints = hints_over(cx, "0 1");
    hints.form = FORM_REGEX;
    reading read;
    REQUIRE_OK(read_machine(cx, workbook_with(row, ""), &hints, &read));
    cr_assert(has_language(cx, &read, "(0|1)*1") && read.notes.count == 0);
    REQUIRE_OK(read_machine(cx, workbook_with(row, "<row><c><v>1</v></c></row>"), &hints, &read));
    cr_assert(notes_hold_conflict(&read.notes));
}

Test(xlsx, damage_is_refused) {
    static const char *const sheets[] = {
        "<row><c t='s'><v>3</v></c></row>", "<row><c r='ZZZZZZZZ1'><v>1</v></c></row>",
        "<row r='2'><c><v>1</v></c></row><row r='1'><c><v>1</v></c></row>", "<row>"};
    grid cells;
    for (size_t i = 0; i < COUNT_OF(sheets); i++) {
        cr_expect_eq(read_rows(sheets[i], &cells), OUTCOME_REFUSED, "%s", sheets[i]);
    }
    const bytes whole = workbook_with("", "");
    cr_assert_eq(read_xlsx(cx, slice_between(whole, 0, 300), NULL, &notes, &cells),
                 OUTCOME_REFUSED);
}

Test(xlsx, other_zips_are_named) {
    static const char *const cases[][2] = {
        {"word/document.xml", "Word"}, {"content.xml", "OpenDocument"}, {"p1.csv", "zip archive"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        grid cells;
        const bytes zip = zip_of(arena_of(cx), &TEXT_MEMBER(cases[i][0], "<a/>"), 1);
        cr_assert_eq(read_xlsx(cx, zip, NULL, &notes, &cells), OUTCOME_REFUSED);
        cr_expect(strstr(cx->trouble.message, cases[i][1]) != NULL, "%s", cx->trouble.message);
    }
}

Test(xlsx, a_small_file_cannot_fill_memory) {
    grid cells;
    cx->limits.file_bytes = 10000;
    cr_assert_eq(read_rows("<row><c r='XFD1'><v>1</v></c></row>", &cells), OUTCOME_OVER_LIMIT);
    cr_assert_eq(read_rows(format_string(cx, "%200000s", ""), &cells), OUTCOME_OVER_LIMIT);
    cr_assert(strstr(cx->trouble.message, "--max-file-bytes") != NULL);
}

Test(xlsx, a_bomb_is_refused_under_the_largest_limits) {
    grid cells;
    cx->limits.file_bytes = UINT32_MAX;
    cr_assert_eq(read_rows(format_string(cx, "%5000000s", ""), &cells), OUTCOME_REFUSED);
    cr_assert(strstr(cx->trouble.message, "times its size") != NULL, "%s", cx->trouble.message);
}

static outcome read_with_drawing(const char *rows, const char *shapes) {
    const char *sheet = format_string(cx, "<worksheet>%s</worksheet>", rows);
    const char *drawing = format_string(cx, "<wsDr>%s</wsDr>", shapes);
    const zip_member members[] = {
        TEXT_MEMBER("xl/workbook.xml", "<workbook><sheet name='DFA' id='m'/></workbook>"),
        TEXT_MEMBER("xl/_rels/workbook.xml.rels",
                    "<all><Relationship Id='m' Type='x/worksheet' Target='main.xml'/></all>"),
        TEXT_MEMBER("xl/main.xml", sheet),
        TEXT_MEMBER("xl/drawings/drawing1.xml", drawing),
    };
    grid cells;
    notes = (note_list){0};
    return read_xlsx(cx, zip_of(arena_of(cx), members, COUNT_OF(members)), NULL, &notes, &cells);
}

Test(xlsx, drawings_are_not_passed_over_in_silence) {
    static const char row[] = "<row><c><v>1</v></c></row>";
    cr_assert(read_with_drawing(row, "") == OUTCOME_OK && notes.count == 0);
    cr_assert_eq(read_with_drawing(row, "<twoCellAnchor/>"), OUTCOME_OK);
    cr_assert_not_null(note_find(&notes, "drawing-ignored"));
    cr_assert_eq(read_with_drawing("", "<twoCellAnchor/>"), OUTCOME_REFUSED);
    cr_assert(strstr(cx->trouble.message, "picture") != NULL, "%s", cx->trouble.message);
}
