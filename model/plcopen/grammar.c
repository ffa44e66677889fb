#include "model/plcopen/grammar.h"

#include "model/plcopen/mapping.h"

#include <string.h>

/* A rule's attributes are words `name` or `name:type`, required if they end in `!`.
 *
 * Its content is a sequence of words. Each lists alternatives, `name` or `name=rule`, parted by
 * `|`, and occurs once, or as its last character says: `?`, `*` or `+`. An element follows the
 * rule of its own name unless another is given; without any, it must be empty. */
typedef struct {
    const char *name;
    const char *attributes;
    const char *content;
} Rule;

#define TEXT "#text"
#define XHTML "#xhtml"
#define ANYTHING "#any"

#define ID "globalId:id"
#define SIZE " width:decimal height:decimal "
#define BOX "localId:count!" SIZE ID
#define ORDERED BOX " executionOrderId:count"
#define MODIFIERS " negated:flag edge:edge storage:storage"
#define PIN "formalParameter! hidden:flag" MODIFIERS
#define POINT "x:decimal! y:decimal!"
#define END " addData? documentation=formatted?"
#define IN " connectionPointIn?"
#define OUT " connectionPointOut?"
#define NAMED_OUT " connectionPointOut=namedOut"
#define COMMON "comment|error=comment|connector|continuation|actionBlock|vendorElement"
#define FBD COMMON "|block|inVariable|outVariable|inOutVariable|label|jump|return"
#define LD FBD "|leftPowerRail|rightPowerRail|coil|contact=coil"
#define SFC                                                                                        \
    LD "|step|macroStep|jumpStep|transition|selectionDivergence|selectionConvergence"              \
       "|simultaneousDivergence|simultaneousConvergence=selectionConvergence"
#define BODY "IL=formatted|ST=formatted|FBD|LD|SFC" END
#define VALUE "simpleValue|arrayValue|structValue"

static const Rule rules[] = {
    {"pou", "name! pouType:unit! " ID, "interface? actions? transitions? body*" END},
    {"dataType", "name!", "baseType=type initialValue?" END},
    {"interface", "",
     "returnType=type? localVars=list|tempVars=list|inputVars=list|outputVars=list|inOutVars=list"
     "|externalVars=list|globalVars=list|accessVars=list*" END},
    {"actions", "", "action=part*"},
    {"transitions", "", "transition=part*"},
    {"part", "name! " ID, "body" END},
    {"list", "name constant:flag retain:flag nonretain:flag persistent:flag nonpersistent:flag",
     "variable*" END},
    {"variable", "name! address " ID, "type initialValue?" END},
    {"type", "",
     "BOOL|BYTE|WORD|DWORD|LWORD|SINT|INT|DINT|LINT|USINT|UINT|UDINT|ULINT|REAL|LREAL|TIME|DATE|DT"
     "|TOD|string|wstring=string|ANY|ANY_DERIVED|ANY_ELEMENTARY|ANY_MAGNITUDE|ANY_NUM|ANY_REAL"
     "|ANY_INT|ANY_BIT|ANY_STRING|ANY_DATE|array|derived|enum|struct|pointer"
     "|subrangeSigned=subrange|subrangeUnsigned=subrange"},
    {"string", "length", ""},
    {"array", "", "dimension=range+ baseType=type"},
    {"range", "lower! upper!", ""},
    {"derived", "name!", "addData?"},
    {"enum", "", "values baseType=type?"},
    {"values", "", "value=enumerator+"},
    {"enumerator", "name! value", ""},
    {"struct", "", "variable*" END},
    {"pointer", "", "baseType=type"},
    {"subrange", "", "range baseType=type"},
    {"initialValue", "", VALUE},
    {"simpleValue", "value", ""},
    {"arrayValue", "", "value=repetition*"},
    {"repetition", "repetitionValue", VALUE},
    {"structValue", "", "value=member*"},
    {"member", "member!", VALUE},
    {"formatted", "", XHTML},
    {"addData", "", "data*"},
    {"data", "name:uri! handleUnknown:handling!", ANYTHING},
    {"body", "WorksheetName " ID, BODY},
    {"FBD", "", FBD "*"},
    {"LD", "", LD "*"},
    {"SFC", "", SFC "*"},
    {"position", POINT, ""},
    {"relPosition", POINT, ""},
    {"expression", "", TEXT},
    {"connection", "refLocalId:count! formalParameter " ID, "position* addData?"},
    {"connectionPointIn", ID, "relPosition? connection* addData?"},
    {"connectionPointIn", ID, "relPosition? expression addData?"},
    {"connectionPointOut", ID, "relPosition? expression? addData?"},
    {"namedOut", "formalParameter! " ID, "relPosition? expression? addData?"},
    {"comment", "localId:count! width:decimal! height:decimal! " ID,
     "position content=formatted" END},
    {"connector", "name! " BOX, "position" IN END},
    {"continuation", "name! " BOX, "position" OUT END},
    {"actionBlock", "negated:flag " ORDERED, "position" IN " action*" END},
    {"action", "qualifier:qualifier duration indicator " ORDERED,
     "relPosition reference? inline=body?" OUT END},
    {"reference", "name!", ""},
    {"vendorElement", ORDERED,
     "position alternativeText=formatted inputVariables? inOutVariables? outputVariables? addData"},
    {"block", "typeName! instanceName " ORDERED,
     "position inputVariables inOutVariables outputVariables" END},
    {"inputVariables", "", "variable=input*"},
    {"inOutVariables", "", "variable=inOut*"},
    {"outputVariables", "", "variable=output*"},
    {"input", PIN, "connectionPointIn documentation=formatted?"},
    {"inOut", PIN, IN OUT " documentation=formatted?"},
    {"output", PIN, OUT " documentation=formatted?"},
    {"inVariable", ORDERED MODIFIERS, "position" OUT " expression" END},
    {"outVariable", ORDERED MODIFIERS, "position" IN " expression" END},
    {"inOutVariable",
     ORDERED " negatedIn:flag edgeIn:edge storageIn:storage"
             " negatedOut:flag edgeOut:edge storageOut:storage",
     "position" IN OUT " expression" END},
    {"label", "label! " ORDERED, "position" END},
    {"jump", "label! " ORDERED, "position" IN END},
    {"return", ORDERED, "position" IN END},
    {"leftPowerRail", ORDERED, "position" NAMED_OUT "*" END},
    {"rightPowerRail", ORDERED, "position connectionPointIn*" END},
    {"coil", ORDERED MODIFIERS, "position" IN OUT " variable=expression" END},
    {"step", "name! initialStep:flag negated:flag " ORDERED,
     "position" IN NAMED_OUT "? connectionPointOutAction=namedOut?" END},
    {"macroStep", "name " ORDERED, "position" IN OUT " body?" END},
    {"jumpStep", "targetName! " ORDERED, "position" IN END},
    {"transition", "priority:count " ORDERED, "position" IN OUT " condition?" END},
    {"condition", "negated:flag", "reference|connectionPointIn|inline=namedBody"},
    {"namedBody", "name! WorksheetName " ID, BODY},
    {"selectionDivergence", BOX, "position" IN NAMED_OUT "*" END},
    {"simultaneousDivergence", "name " BOX, "position" IN NAMED_OUT "*" END},
    {"selectionConvergence", BOX, "position connectionPointIn*" OUT END},
};

static const struct {
    const char *name;
    const char *pattern;
} types[] = {
    {"count", "[0-9]{1,19}"},
    {"decimal", "[-+]?[0-9]{1,12}(\\.[0-9]{0,8})?"},
    {"flag", "true|false|0|1"},
    {"edge", "none|rising|falling"},
    {"storage", "none|set|reset"},
    {"unit", "program|functionBlock|function"},
    {"handling", "preserve|discard|implementation"},
    {"qualifier", "P1|N|P0|R|S|L|D|P|DS|DL|SD|SL"},
    {"uri", "(https?://[\\w.-]+(/[\\w./~-]*)?)|(urn:[\\w.:-]+)|[\\w./-]*"},
    {"id", "[A-Za-z_][A-Za-z0-9_.-]*"},
};

static const char *const formatted_elements[] = {
    "documentation", "content", "alternativeText", "ST", "IL", NULL,
};

typedef struct {
    GRegex *patterns[G_N_ELEMENTS(types)];
    GHashTable *global_ids;
} Checker;

void ant_grammar_repair_texts(AntXmlNode *node)
{
    if (node->uri != ant_xml_plcopen || ant_xml_is(node, "addData")) {
        return;
    }
    if (g_strv_contains(formatted_elements, node->name) && ant_xml_first(node) == NULL) {
        AntXmlNode *paragraph = ant_xml_new(node->document, ant_xml_xhtml, "p");
        paragraph->children = g_steal_pointer(&node->children);
        paragraph->last_child = g_steal_pointer(&node->last_child);
        ant_xml_append(node, paragraph);
    }
    for (AntXmlNode *child = ant_xml_first(node); child != NULL; child = ant_xml_next(child)) {
        ant_grammar_repair_texts(child);
    }
}

static gboolean allows_value(Checker *checker, const char *type, const char *value)
{
    for (guint i = 0; i < G_N_ELEMENTS(types); i++) {
        if (!g_str_equal(types[i].name, type)) {
            continue;
        }
        if (checker->patterns[i] == NULL) {
            g_autofree char *whole = g_strdup_printf("\\A(%s)\\z", types[i].pattern);
            checker->patterns[i] = g_regex_new(whole, G_REGEX_RAW, 0, NULL);
        }
        return g_regex_match(checker->patterns[i], value, 0, NULL);
    }
    return FALSE;
}

static gboolean allows_attributes(Checker *checker, const AntXmlNode *node, const char *allowed)
{
    int unmatched = 0;
    for (const AntXmlAttribute *at = node->attributes; at != NULL; at = at->next) {
        if (at->uri != NULL) {
            return FALSE;
        }
        unmatched++;
    }
    g_auto(GStrv) words = g_strsplit(allowed, " ", -1);
    for (char **word = words; *word != NULL; word++) {
        gboolean is_required = g_str_has_suffix(*word, "!");
        g_auto(GStrv) parts = g_strsplit_set(*word, ":!", -1);
        const char *value = parts[0] != NULL ? ant_xml_get(node, parts[0]) : NULL;
        if (value == NULL) {
            if (is_required) {
                return FALSE;
            }
            continue;
        }
        if (parts[1] != NULL && *parts[1] != '\0' && !allows_value(checker, parts[1], value)) {
            return FALSE;
        }
        unmatched--;
    }
    return unmatched == 0;
}

/* The name of the rule for `node` if it is one of the alternatives, else NULL. */
static char *match_alternatives(const AntXmlNode *node, const char *alternatives)
{
    if (node == NULL || node->uri != ant_xml_plcopen) {
        return NULL;
    }
    gsize length = strlen(node->name);
    for (const char *at = alternatives; *at != '\0'; at += strspn(at, "|?*+")) {
        gsize name_length = strcspn(at, "=|?*+");
        const char *rule = at[name_length] == '=' ? at + name_length + 1 : at;
        gsize rule_length = strcspn(rule, "|?*+");
        if (name_length == length && strncmp(at, node->name, length) == 0) {
            return g_strndup(rule, rule_length);
        }
        at = rule + rule_length;
    }
    return NULL;
}

static gboolean allows_element(Checker *checker, const AntXmlNode *node, const char *rule_name);

static gboolean allows_sequence(Checker *checker, const AntXmlNode *node, const char *content)
{
    const AntXmlNode *child = ant_xml_first(node);
    g_auto(GStrv) words = g_strsplit(content, " ", -1);
    for (char **word = words; *word != NULL; word++) {
        gboolean may_repeat = strpbrk(*word, "*+") != NULL;
        gboolean is_satisfied = **word == '\0' || strpbrk(*word, "?*") != NULL;
        do {
            g_autofree char *rule = match_alternatives(child, *word);
            if (rule == NULL) {
                break;
            }
            if (!allows_element(checker, child, rule)) {
                return FALSE;
            }
            is_satisfied = TRUE;
            child = ant_xml_next(child);
        } while (may_repeat);
        if (!is_satisfied) {
            return FALSE;
        }
    }
    return child == NULL;
}

/* A validator looks into open content, and would check a <project> or a typed element there. */
static gboolean is_opaque(const AntXmlNode *node)
{
    for (const AntXmlAttribute *at = node->attributes; at != NULL; at = at->next) {
        if (at->uri != NULL && g_str_equal(at->name, "type")) {
            return FALSE;
        }
    }
    for (const AntXmlNode *child = ant_xml_first(node); child != NULL;
         child = ant_xml_next(child)) {
        if (!is_opaque(child)) {
            return FALSE;
        }
    }
    return node->uri != ant_xml_plcopen || !ant_xml_is(node, "project");
}

static gboolean allows_content(Checker *checker, const AntXmlNode *node, const char *content)
{
    const AntXmlNode *first = ant_xml_first(node);
    if (g_str_equal(content, TEXT)) {
        return first == NULL;
    }
    for (const AntXmlNode *child = node->children; child != NULL; child = child->next) {
        if (child->name == NULL &&
            (*content == '\0' || child->text[strspn(child->text, " \t\r\n")] != '\0')) {
            return FALSE;
        }
    }
    if (g_str_equal(content, XHTML) || g_str_equal(content, ANYTHING)) {
        return first != NULL && ant_xml_next(first) == NULL && is_opaque(first) &&
               (first->uri == ant_xml_xhtml || g_str_equal(content, ANYTHING));
    }
    return allows_sequence(checker, node, content);
}

static gboolean allows_element(Checker *checker, const AntXmlNode *node, const char *rule_name)
{
    const char *global_id = ant_xml_get(node, "globalId");
    if (global_id != NULL && (ant_mapping_get_id(node) != ANT_NO_ID ||
                              !g_hash_table_add(checker->global_ids, (gpointer)global_id))) {
        return FALSE;
    }
    gboolean has_rule = FALSE;
    for (guint i = 0; i < G_N_ELEMENTS(rules); i++) {
        if (!g_str_equal(rules[i].name, rule_name)) {
            continue;
        }
        has_rule = TRUE;
        if (allows_attributes(checker, node, rules[i].attributes) &&
            allows_content(checker, node, rules[i].content)) {
            return TRUE;
        }
    }
    return !has_rule && node->attributes == NULL && node->children == NULL;
}

static guint measure_depth(const AntXmlNode *node)
{
    guint deepest = 0;
    for (const AntXmlNode *child = ant_xml_first(node); child != NULL;
         child = ant_xml_next(child)) {
        guint depth = measure_depth(child);
        deepest = MAX(deepest, depth);
    }
    return deepest + 1;
}

gboolean ant_grammar_allows_unit(const AntXmlNode *unit, GHashTable *global_ids)
{
    /* A unit stands inside <project>, <types> and <pous>. */
    static const guint enclosing_levels = 3;
    Checker checker = {.global_ids = global_ids};
    g_autofree char *rule = match_alternatives(unit, "pou|dataType");
    gboolean is_allowed = rule != NULL &&
                          measure_depth(unit) + enclosing_levels <= ANT_XML_MAX_DEPTH &&
                          allows_element(&checker, unit, rule);
    for (guint i = 0; i < G_N_ELEMENTS(types); i++) {
        g_clear_pointer(&checker.patterns[i], g_regex_unref);
    }
    return is_allowed;
}
