/* The objects of a project and the indexes that find them. Private to project.c. */
#pragma once

#include "model/project.h"

typedef struct AntCatalogue AntCatalogue;

AntCatalogue *ant_catalogue_new(void);
void ant_catalogue_free(AntCatalogue *catalogue);

const AntObject *ant_catalogue_get(const AntCatalogue *catalogue, AntId id);
/* Makes `object`, of which it takes a reference, the holder of `id`; NULL removes the holder. */
void ant_catalogue_set(AntCatalogue *catalogue, AntId id, const AntObject *object);

/* Every object, in no order. Like the other lists, it holds references. */
GPtrArray *ant_catalogue_list_everything(const AntCatalogue *catalogue);
GPtrArray *ant_catalogue_list_owned(const AntCatalogue *catalogue, AntObjectKind kind, AntId owner);
GPtrArray *ant_catalogue_list_kind(const AntCatalogue *catalogue, AntObjectKind kind);
GPtrArray *ant_catalogue_list_links_at(const AntCatalogue *catalogue, AntId element);

/* A diagram, a tag or a block with an instance name. */
const AntObject *ant_catalogue_find(const AntCatalogue *catalogue, AntObjectKind kind, AntId owner,
                                    const char *name);
