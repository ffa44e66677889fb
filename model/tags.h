/* What each kind of tag is, where it may stand, and where it is used. */
#pragma once

#include "model/project.h"

typedef struct {
    const char *title;     /* untranslated */
    AntTypeSet types;      /* empty for a named link */
    gboolean in_algorithm; /* may be project-wide or on a page */
    gboolean in_composite; /* may belong to a composite */
    gboolean is_cell;      /* has a buffer address */
    gboolean is_link;      /* has one writer, which runs before its readers */
    gboolean is_writable;  /* may be bound to an output */
    gboolean has_value;    /* has a constant, initial or default value */
    gboolean can_be_retained;
} AntTagKindInfo;

const AntTagKindInfo *ant_tag_kind_get_info(AntTagKind kind);

/* FALSE when the tag is not a buffer cell. */
gboolean ant_tag_get_buffer(const AntTag *tag, AntBuffer *buffer);

/* Whether a composite's tag shows on that side of the composite's blocks. */
gboolean ant_tag_is_on_side(const AntTag *tag, AntSide side);

/* Whether the tag is a result of its diagram or of the algorithm. */
gboolean ant_tag_is_output(const AntTag *tag);

/* Checks a new or changed tag against its kind and its neighbours: name, place, type, address
 * and value. */
gboolean ant_tag_validate(const AntProject *project, const AntTag *tag, GError **error);
/* The same without the name. */
gboolean ant_tag_validate_declaration(const AntProject *project, const AntTag *tag, GError **error);

/* A diagram's tags and blocks share one set of names, so that "motor1.timer" means one thing. */
gboolean ant_project_check_name_is_free(const AntProject *project, const AntObject *object,
                                        const char *name, GError **error);

/* The lowest cell of `buffer` that no tag has, or ANT_NO_ADDRESS when it is full. */
gint32 ant_project_find_free_address(const AntProject *project, AntBuffer buffer);
/* Whether the buffer has that cell, and no tag is there. */
gboolean ant_project_is_address_free(const AntProject *project, AntBuffer buffer, gint32 address);

typedef struct {
    AntId tag;
    AntPinRef pin; /* a contact's own pin, for its tag; the name holds until the project changes */
    gboolean writes;
    gboolean is_address; /* &NAME: neither a read nor a write */
} AntTagUse;

/* Every binding to `tag`, or to any tag for ANT_NO_ID, as AntTagUse, by element id. */
GArray *ant_project_list_tag_uses(const AntProject *project, AntId tag);
void ant_element_append_tag_uses(const AntElement *element, GArray *uses);

/* As the user types and sees it: "NAME", "&NAME", "#5", "T#1s" or "". */
char *ant_binding_dup_text(const AntProject *project, const AntBinding *binding);
/* The same for a block's pin or a contact's. */
char *ant_pin_dup_binding_text(const AntProject *project, AntPinRef pin);

/* "in.logic[77]"; "" when the tag is not a buffer cell. */
char *ant_tag_dup_cell_name(const AntTag *tag);

/* The highest position among the tags of `owner`. */
gint32 ant_project_get_last_position(const AntProject *project, AntId owner);
