/* The edits that users make. Each keeps the rules of the language, is one undo step (or a part of
 * the caller's), and changes nothing when it fails. Those that return an id return ANT_NO_ID then.
 */
#pragma once

#include "model/project.h"

/* A project with one empty page, as a new user starts with. */
AntProject *ant_project_new_with_page(const char *name);

/* The put functions add an object that has no id, and otherwise replace; they take a copy. */
gboolean ant_edit_put_settings(AntProject *project, const AntSettings *settings, GError **error);
AntId ant_edit_put_diagram(AntProject *project, const AntDiagram *diagram, GError **error);
/* A composite's instances follow its pins: a renamed one keeps its links and bindings, and one
 * that is no longer a pin leaves loose ends. */
AntId ant_edit_put_tag(AntProject *project, const AntTag *given, GError **error);
/* Links stay on their pins; those whose pin is gone become loose ends. */
AntId ant_edit_put_element(AntProject *project, const AntElement *element, GError **error);

/* Whether `outer` is `inner`, or holds an instance of it at any depth. */
gboolean ant_diagram_contains(const AntProject *project, AntId outer, AntId inner);

/* `stem` with the lowest number that makes it a free name: "Page2", "TON1". */
char *ant_project_suggest_diagram_name(const AntProject *project, const char *stem);
char *ant_project_suggest_name(const AntProject *project, AntId diagram, const char *stem);

/* A block that is not in the project yet, for previews and ant_edit_put_element(). `type` is a
 * library name, a Scorpio code such as "F0040-02", or a composite's name. A block with state gets
 * a free instance name. */
AntElement *ant_block_element_new(const AntProject *project, AntId diagram, const char *type,
                                  AntPoint position, GError **error);
AntId ant_edit_add_block(AntProject *project, AntId diagram, const char *type, AntPoint position,
                         GError **error);

/* Moves elements. Links with both ends among them take their bends along. */
void ant_edit_move(AntProject *project, const AntId *ids, guint count, gint32 dx, gint32 dy);

/* Deletes objects of any kind but settings, with what depends on them: an element's links, a
 * tag's bindings, a diagram's contents and a composite's instances. */
void ant_edit_delete(AntProject *project, const AntId *ids, guint count);

/* Links two pins, in either order, if ant_link_check() allows. */
AntId ant_edit_link(AntProject *project, AntPinRef first, AntPinRef second, GError **error);

/* Puts a Feedback block into a link. */
AntId ant_edit_insert_feedback(AntProject *project, AntId link, GError **error);

/* Binds what the user typed: "NAME", "&NAME", a literal, or "" to unbind. On a contact's pin it
 * sets the contact's tag. An unknown name fails with ANT_ERROR_NOT_FOUND, so that the caller can
 * offer ant_tag_new_for_pin(). */
gboolean ant_edit_bind(AntProject *project, AntPinRef pin, const char *text, GError **error);

/* The same for a contact that is not in the project yet. It is left unbound on failure. */
gboolean ant_contact_set_text(const AntProject *project, AntElement *contact, const char *text,
                              GError **error);

/* Whether the binding could be of one of the `possible` types. The error says what it is. */
gboolean ant_binding_check_type(const AntProject *project, const AntBinding *binding,
                                AntTypeSet possible, GError **error);
/* The types that the pin could take without what is now bound to it. The project is left as it
 * was. */
AntTypeSet ant_pin_get_unbound_types(AntProject *project, AntPinRef pin);

/* A tag that is not in the project yet and suits `pin`: of the pin's type, with the next free
 * address, and project-wide unless the pin is in a composite. */
AntTag *ant_tag_new_for_pin(const AntProject *project, AntPinRef pin, AntTagKind kind,
                            const char *name);
/* The same for a place on a diagram that takes `types`. */
AntTag *ant_tag_new_for_types(const AntProject *project, AntId diagram_id, AntTypeSet types,
                              AntTagKind kind, const char *name);

/* Both are for BOOL inputs only. */
gboolean ant_edit_set_inverted(AntProject *project, AntPinRef pin, gboolean inverted,
                               GError **error);
gboolean ant_edit_set_edge(AntProject *project, AntPinRef pin, AntEdge edge, GError **error);
