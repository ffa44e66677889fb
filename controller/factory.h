/* The factory data: a serial number and a date, given at the first start and kept in a record. Any
 * thread may read; the commanding thread alone renews. */
#pragma once

#include "controller/records.h"
#include "service/identity.h"

typedef struct AntFactory AntFactory;

/* Borrows the records. */
AntFactory *ant_factory_new(AntRecords *records);
void ant_factory_free(AntFactory *factory);

/* Why the record could not be read; NULL when it could. */
const GError *ant_factory_get_damage(const AntFactory *factory);
/* After damage, takes the record if it has been put back, and otherwise issues new data. */
void ant_factory_renew(AntFactory *factory);

AntIdentity *ant_factory_dup_identity(AntFactory *factory);
