/* The base of the widgets that edit one object of the project. A form is made for its object and
 * stays with it, so a draft can never land on another. It is refreshed whenever the project, its
 * compilation or Live mode changes, for as long as the object exists. */
#pragma once

#include "ui/choice.h"
#include "ui/entry.h"
#include "ui/resources.h"
#include "ui/text-area.h"
#include "ui/workspace.h"

#include <adwaita.h>

#define ANT_TYPE_FORM (ant_form_get_type())
G_DECLARE_DERIVABLE_TYPE(AntForm, ant_form, ANT, FORM, AdwBin)

struct _AntFormClass {
    AdwBinClass parent_class;
    /* Shows what the bound fields do not, and offers the options of bound choices. */
    void (*refresh)(AntForm *form, gconstpointer object);
    /* Optional: brings the rest of a copy in line after the field at `offset` was set. */
    void (*adjust)(AntForm *form, gpointer copy, gsize offset);
};

/* Every `form` below is any subclass. */

/* Ties a new form to its object, and returns it. */
GtkWidget *ant_form_start(gpointer form, AntWorkspace *workspace, AntId object);

AntWorkspace *ant_form_get_workspace(gpointer form);
AntProject *ant_form_get_project(gpointer form);
AntId ant_form_get_id(gpointer form);
/* NULL once the object is deleted. */
gconstpointer ant_form_get_object(gpointer form);

/* Puts a changed copy of the object in the project. A refusal shows under `entry`, or as a notice
 * if that is NULL. */
gboolean ant_form_put(gpointer form, gconstpointer copy, AntEntry *entry);
/* Reports an edit that failed, in the same way. */
void ant_form_refuse(gpointer form, const GError *error, AntEntry *entry);

/* In an init function: ties a widget to the field at `offset` of the object, both ways. It is an
 * AntEntry or AntTextArea for text, a GtkCheckButton for a flag or an AntChoice for an
 * enumeration. */
void ant_form_bind(gpointer form, gpointer widget, gsize offset);

typedef struct {
    gint32 minimum;
    gint32 maximum;
    gboolean may_be_blank; /* an empty field stands for the number below the minimum */
} AntNumberRange;

void ant_form_bind_number(gpointer form, AntEntry *entry, gsize offset, AntNumberRange range);
