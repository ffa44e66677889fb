/* Builds projects for tests in few words. It checks no rule of the language, so that it can also
 * build the faulty projects that the compiler must report. */
#pragma once

#include "model/project.h"

AntId build_page(AntProject *project, const char *name);
AntId build_composite(AntProject *project, const char *name);

/* `value` is the initial value, or for a buffer cell its address; it may be NULL. */
AntId build_tag(AntProject *project, AntId owner, AntTagKind kind, const char *name, AntType type,
                const char *value);

/* Elements stand one below another in the order built, which is then the order of the sinks.
 * `type` is a library name or a composite's; `name` may be "". */
AntId build_block(AntProject *project, AntId diagram, const char *type, const char *name);
/* `text` is NAME, &NAME or a literal. */
AntId build_reader(AntProject *project, AntId diagram, const char *text);
AntId build_writer(AntProject *project, AntId diagram, const char *text);

AntId build_link(AntProject *project, AntId source, const char *output, AntId target,
                 const char *input);
void build_binding(AntProject *project, AntId element, AntSide side, const char *pin,
                   const char *text);

/* A block whose `inputs` alternate pins and what is bound to them: "IN1 5 IN2 level". */
AntId build_bound(AntProject *project, AntId diagram, const char *type, const char *name,
                  const char *inputs);
/* An output contact of `tag`, linked to an output. */
AntId build_store(AntProject *project, AntId source, const char *output, const char *tag);

/* Another project with the same objects, to compare with later. */
AntProject *build_project_copy(const AntProject *project);
/* `assignments` is "KEY=VALUE KEY=VALUE", each of which must be allowed. */
void build_parameters(AntProject *project, const char *assignments);
void set_parameters(AntParameters *parameters, const char *assignments);

/* A changeable copy of an object, to be handed to build_put(). */
gpointer build_copy(const AntProject *project, AntId id);
/* Takes over `object`. */
AntId build_put(AntProject *project, gpointer object);

/* Changes one field of an object in the project. */
#define BUILD_SET(project, Type, id, field, value)                                                 \
    G_STMT_START                                                                                   \
    {                                                                                              \
        __typeof__(Type) *changed = build_copy((project), (id));                                   \
        changed->field = (value);                                                                  \
        build_put((project), changed);                                                             \
    }                                                                                              \
    G_STMT_END
