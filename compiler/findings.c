#include "compiler/findings.h"

#include "compiler/compiler.h"

typedef struct {
    guint first;
    guint last;
} Range;

struct AntFindings {
    AntCompilation *compilation;
    GHashTable *ranges; /* by element id */
    char *checksum;
};

static const AntSymbol *get_symbol(const AntImage *image, guint32 index)
{
    return &g_array_index(image->symbols, AntSymbol, index);
}

/* All instances of a composite run in the same order, so the first one serves. */
static void note_ranges(AntFindings *findings, const AntImage *image)
{
    for (guint32 i = 0; i < image->symbols->len; i++) {
        const AntSymbol *symbol = get_symbol(image, i);
        gpointer key = GUINT_TO_POINTER(symbol->id);
        if (symbol->kind != ANT_SYMBOL_ELEMENT || symbol->number == ANT_NO_INDEX ||
            symbol->number_count == 0 || g_hash_table_contains(findings->ranges, key)) {
            continue;
        }
        const AntSymbol *parent = get_symbol(image, symbol->parent);
        guint first = symbol->number - (parent->kind == ANT_SYMBOL_ELEMENT ? parent->number : 0);
        Range range = {first, first + symbol->number_count - 1};
        g_hash_table_insert(findings->ranges, key, g_memdup2(&range, sizeof range));
    }
}

static gboolean lacks_numbers(const AntFindings *findings, const AntProject *project, AntId diagram)
{
    g_autoptr(GPtrArray) elements = ant_project_list(project, ANT_OBJECT_ELEMENT, diagram);
    for (guint i = 0; i < elements->len; i++) {
        const AntObject *element = elements->pdata[i];
        if (g_hash_table_contains(findings->ranges, GUINT_TO_POINTER(element->id))) {
            return FALSE;
        }
    }
    return elements->len > 0;
}

static void number_unused_composites(AntFindings *findings, const AntProject *project)
{
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(project);
    for (guint i = 0; i < diagrams->len; i++) {
        const AntDiagram *diagram = diagrams->pdata[i];
        AntCompileOptions options = {.root = diagram->object.id};
        if (diagram->kind != ANT_DIAGRAM_PAGE && lacks_numbers(findings, project, options.root)) {
            g_autoptr(AntCompilation) alone = ant_compile(project, &options);
            if (alone->image != NULL) {
                note_ranges(findings, alone->image);
            }
        }
    }
}

AntFindings *ant_findings_new(const AntProject *project)
{
    AntFindings *findings = g_new0(AntFindings, 1);
    findings->compilation = ant_compile(project, NULL);
    findings->ranges = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    const AntImage *image = findings->compilation->image;
    if (image != NULL) {
        findings->checksum = g_strdup_printf("%08X", image->checksum);
        note_ranges(findings, image);
    }
    number_unused_composites(findings, project);
    return findings;
}

void ant_findings_free(AntFindings *findings)
{
    ant_compilation_free(findings->compilation);
    g_hash_table_unref(findings->ranges);
    g_free(findings->checksum);
    g_free(findings);
}

static AntType get_pin_type(AntCanvasPin pin, gpointer user_data)
{
    const AntFindings *findings = user_data;
    return ant_compilation_get_pin_type(findings->compilation, pin.ref.element, pin.ref.side,
                                        pin.index);
}

static gboolean get_numbers(AntId element, guint *first, guint *last, gpointer user_data)
{
    const AntFindings *findings = user_data;
    const Range *range = g_hash_table_lookup(findings->ranges, GUINT_TO_POINTER(element));
    if (range != NULL) {
        *first = range->first;
        *last = range->last;
    }
    return range != NULL;
}

const AntAnnotations *ant_findings_get_annotations(void)
{
    static const AntAnnotations annotations = {
        .get_pin_type = get_pin_type,
        .get_numbers = get_numbers,
    };
    return &annotations;
}

const char *ant_findings_get_checksum(const AntFindings *findings)
{
    return findings->checksum;
}
