/* Fills in tags on the user's behalf: new ones that suit where they are wanted, and the fields that
 * must follow when a tag's kind, type or owner changes. */
#pragma once

#include "model/project.h"

/* `owner` is a diagram, or ANT_NO_ID for the whole project. */
gboolean ant_tag_kind_suits_owner(const AntProject *project, AntTagKind kind, AntId owner);

/* A tag with a free name that is not in the project yet, for the user who works on `diagram`: an
 * input of a composite, else a project-wide variable. */
AntTag *ant_tag_new_for_diagram(const AntProject *project, AntId diagram);

/* For a changed copy of a tag of the project: gives it a kind that suits its owner and a type that
 * suits its kind, a free address if it moved to another buffer, and drops a value that the type
 * cannot hold. */
void ant_tag_conform(const AntProject *project, AntTag *tag);

/* The tags that could be created so that `text`, "NAME" or "&NAME", binds to `pin`: one of each
 * kind that works, the likeliest first. NULL when none does. The project is left as it was. */
GPtrArray *ant_tag_list_proposals(AntProject *project, AntPinRef pin, const char *text,
                                  GError **error);

/* The same for a contact of `contact`'s kind that is not placed yet, and must be of `types`. */
GPtrArray *ant_tag_list_contact_proposals(const AntProject *project, AntId diagram,
                                          AntElementKind contact, const char *name,
                                          AntTypeSet types, GError **error);

/* Adds `tag` and binds `text` to the pin, as one step. */
gboolean ant_edit_bind_new_tag(AntProject *project, AntPinRef pin, const char *text,
                               const AntTag *tag, GError **error);
