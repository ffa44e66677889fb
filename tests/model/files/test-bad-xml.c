/* XML in odd encodings, and XML that must be refused. */
#include "model/plcopen/xml.h"
#include "tests/model/files/fixtures.h"

#include <string.h>

#define IN_UNITS(units) PROJECT_START "<types><pous>\n" units "</pous></types></project>"
#define IN_DRAWING(drawing) IN_UNITS(UNIT("program", "p", "", "\n" drawing))

static void test_refused(void)
{
    static const struct {
        const char *xml;
        AntError code;
        const char *message;
    } cases[] = {
        {"", ANT_ERROR_DAMAGED, "the file is empty"},
        {PROJECT_START "\n<types>", ANT_ERROR_DAMAGED, ":2: the file is cut short"},
        {PROJECT_START "\n\n<a></b>\n</project>", ANT_ERROR_DAMAGED, ":3: the XML is not well"},
        {PROJECT_START "<a>\xCD\xE0\xF1\xEE\xF1</a></project>", ANT_ERROR_DAMAGED, "UTF-8"},
        {"<?xml version='1.0' encoding='martian'?><a/>", ANT_ERROR_DAMAGED, "martian"},
        {"<svg/>", ANT_ERROR_UNSUPPORTED, "not a PLCopen project"},
        {"<project xmlns='urn:other'/>", ANT_ERROR_UNSUPPORTED, "urn:other"},
        {"<!DOCTYPE project [<!ENTITY x SYSTEM 'absent.txt'>]>" PROJECT_START "&x;</project>",
         ANT_ERROR_UNSUPPORTED, "DOCTYPE"},
        {"<!DOCTYPE project [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]><project x='&b;'/>",
         ANT_ERROR_UNSUPPORTED, "DOCTYPE"},
        {IN_UNITS("<pou name='p' pouType='macro'/>"), ANT_ERROR_DAMAGED, ":2: pouType is “macro”"},
        {IN_UNITS("<pou name='a b' pouType='program'/>"), ANT_ERROR_INVALID, "is not a name"},
        {IN_UNITS(UNIT("program", "p", "", "") "\n" UNIT("function", "P", "", "")),
         ANT_ERROR_INVALID, ":3: “P” is declared twice"},
        {IN_DRAWING(READ("-1", "", "1")), ANT_ERROR_DAMAGED, ":3: p: localId is “-1”"},
        {IN_DRAWING(READ("18446744073709551616", "", "1")), ANT_ERROR_DAMAGED, "whole number"},
        {IN_DRAWING("<comment localId='1'>" AT("1,5", "0") "</comment>"), ANT_ERROR_DAMAGED,
         "x is “1,5”"},
        {IN_DRAWING("<comment localId='1'>" AT("0", "nan") "</comment>"), ANT_ERROR_DAMAGED,
         "y is “nan”"},
        {IN_DRAWING(BLOCK("1", "NOT", "", PIN("IN", "negated='yes'", ""), "")), ANT_ERROR_DAMAGED,
         "must be true or false"},
        {IN_DRAWING(BLOCK("1", "NOT", "", PIN("IN", "edge='up'", ""), "")), ANT_ERROR_DAMAGED,
         "edge is “up”"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        assert_refused(cases[i].xml, cases[i].code, cases[i].message);
    }
}

static void test_nesting_limit(void)
{
    g_autoptr(GString) xml = g_string_new(PROJECT_START);
    for (guint i = 0; i < ANT_XML_MAX_DEPTH; i++) {
        g_string_append(xml, "<a>");
    }
    assert_refused(xml->str, ANT_ERROR_LIMIT, "nested more than 100 deep");
}

static void test_cut_anywhere(void)
{
    static const gsize stride = 97;
    g_autoptr(AntProject) project = build_full_project();
    g_autofree char *xml = export_text(project);
    for (gsize size = 1; size < strlen(xml) - 1; size += stride) {
        g_autofree char *start = g_strndup(xml, size);
        assert_refused(start, ANT_ERROR_DAMAGED, "");
    }
}

static void assert_opens_in(const char *encoding, const char *preamble)
{
    g_autofree char *xml = g_strconcat(preamble, IN_UNITS(UNIT("program", "Насос", "", "")), NULL);
    gsize size = 0;
    g_autofree char *encoded = g_convert(xml, -1, encoding, "UTF-8", NULL, &size, NULL);
    g_autofree char *path = scratch_path("encoded.xml");
    g_assert_true(g_file_set_contents(path, encoded, (gssize)size, NULL));
    g_autoptr(GError) error = NULL;
    g_autoptr(AntProject) project = ant_project_open(path, NULL, &error);
    g_assert_no_error(error);
    g_assert_nonnull(ant_project_find_diagram(project, "Насос"));
}

static void test_encodings(void)
{
    assert_opens_in("WINDOWS-1251", "<?xml version='1.0' encoding='windows-1251'?>");
    assert_opens_in("KOI8-R", "<?xml version='1.0' encoding='KOI8-R'?>");
    assert_opens_in("UTF-8", "\uFEFF");
    assert_opens_in("UTF-16LE", "\uFEFF<?xml version='1.0' encoding='UTF-16'?>");
    assert_opens_in("UTF-16BE", "\uFEFF<?xml version='1.0' encoding='UTF-16'?>");
    /* An editor changes the encoding and leaves the declaration. */
    assert_opens_in("UTF-16LE", "\uFEFF<?xml version='1.0' encoding='UTF-8'?>");
    assert_opens_in("UTF-8", "\uFEFF<?xml version='1.0' encoding='windows-1251'?>");
    assert_opens_in("UTF-8", "\n  <?xml version='1.0'?>");
}

void add_bad_xml_tests(void)
{
    g_test_add_func("/xml/refused", test_refused);
    g_test_add_func("/xml/nesting-limit", test_nesting_limit);
    g_test_add_func("/xml/cut-anywhere", test_cut_anywhere);
    g_test_add_func("/xml/encodings", test_encodings);
}
