/* What the parts of the exporter share. Private to this folder. */
#pragma once

#include "model/plcopen/xml.h"
#include "model/signature.h"

typedef struct {
    const AntProject *project;
    GHashTable *externals;  /* a diagram's id to the set of the project-wide AntTag that it uses */
    GHashTable *link_types; /* a named link's id to the type that its writer gives it */
    GHashTable *tags_on_pins; /* the ids of the tags that are bound to a block's pin */
} AntWriter;

/* Adds an element that holds `text` as XHTML. */
void ant_writer_add_formatted(AntXmlNode *parent, const char *name, const char *text);
/* The same as <documentation>, which is left out when there is no text. */
void ant_writer_add_documentation(AntXmlNode *parent, const char *text);

/* write-variables.c */
void ant_writer_survey_tags(AntWriter *writer);
void ant_writer_add_interface(const AntWriter *writer, AntXmlNode *unit, const AntDiagram *diagram);
void ant_writer_add_globals(const AntWriter *writer, AntXmlNode *configuration);

/* write-drawing.c */
void ant_writer_add_body(const AntWriter *writer, AntXmlNode *unit, const AntDiagram *diagram);
const char *ant_writer_get_type_name(const AntWriter *writer, const AntElement *block);
/* The name under which the block is declared; NULL for a function, which has no instance. */
char *ant_writer_dup_instance_name(const AntWriter *writer, const AntElement *element);
