/* What the tests of project files share: a project with every feature, foreign files in few words,
 * and a way to say what a project holds. */
#pragma once

#include "model/error.h"
#include "model/project-file.h"

#define PROJECT_START "<project xmlns='http://www.plcopen.org/xml/tc6_0201'>"

/* Pieces of foreign files. Every argument is a string literal. */
#define UNIT(type, name, interface, drawing)                                                       \
    "<pou name='" name "' pouType='" type "'><interface>" interface "</interface>"                 \
    "<body><FBD>" drawing "</FBD></body></pou>"
#define TEXT_UNIT(type, name, interface, text)                                                     \
    "<pou name='" name "' pouType='" type "'><interface>" interface "</interface>"                 \
    "<body><ST>" text "</ST></body></pou>"
#define LIST(list, variables) "<" list ">" variables "</" list ">"
#define VARIABLE(name, type) "<variable name='" name "'><type><" type "/></type></variable>"
#define INSTANCE(name, type) VARIABLE(name, "derived name='" type "'")
#define AT(x, y) "<position x='" x "' y='" y "'/>"
#define FROM(id, parameter)                                                                        \
    "<connectionPointIn><connection refLocalId='" id "' formalParameter='" parameter "'/>"         \
    "</connectionPointIn>"
#define READ(id, attributes, text)                                                                 \
    "<inVariable localId='" id "' " attributes "><expression>" text "</expression></inVariable>"
#define WRITE(id, attributes, source, text)                                                        \
    "<outVariable localId='" id "' " attributes ">" source "<expression>" text "</expression>"     \
    "</outVariable>"
#define PIN(name, attributes, source)                                                              \
    "<variable formalParameter='" name "' " attributes ">" source "</variable>"
#define BLOCK(id, type, attributes, inputs, outputs)                                               \
    "<block localId='" id "' typeName='" type "' " attributes "><inputVariables>" inputs           \
    "</inputVariables><outputVariables>" outputs "</outputVariables></block>"

typedef struct {
    AntProject *project;
    char *notes; /* one a line */
} Import;

void import_clear(Import *import);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Import, import_clear)

/* Must succeed. The file is called "test.xml". */
Import import_text(const char *xml);
/* The same for `units` and the content of one <resource>. */
Import import_units(const char *units, const char *resource);
/* Must fail with `code` and a message that holds `part`. */
void assert_refused(const char *xml, AntError code, const char *part);

void assert_holds(const char *text, const char *part);
char *replace_once(const char *text, const char *old, const char *replacement);

AntProject *build_full_project(void);
char *export_text(const AntProject *project);
/* Skips the running test, and says why, where the reference material is absent. */
char *find_reference_folder(void);
void assert_valid_export(const AntProject *project);
/* Through both forms: the project comes back equal, and its second export equals the first. */
void assert_round_trips(const AntProject *project);

/* A path in a folder that is removed when the tests end. */
char *scratch_path(const char *name);

AntId find_diagram(const AntProject *project, const char *name);
const AntTag *find_tag(const AntProject *project, const char *diagram, const char *name);
/* The first element of this title or text: a block's type, a contact's binding. */
const AntElement *find_element(const AntProject *project, const char *diagram, const char *label);
/* The links by id, as "a>AND.IN1 AND.OUT>!y": `!` is an inversion, `/` and `\` are edges. */
void assert_links(const AntProject *project, const char *diagram, const char *expected);
/* The elements in the order they run, as "a AND y". */
void assert_order(const AntProject *project, const char *diagram, const char *expected);
void assert_no_overlap(const AntProject *project, AntId diagram);

void add_store_tests(void);
void add_export_tests(void);
void add_import_unit_tests(void);
void add_import_drawing_tests(void);
void add_bad_xml_tests(void);
