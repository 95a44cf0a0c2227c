/* Registers the built-in engines. */
#include "harness/engines/engines.h"

#include "base/error.h"

inv_status engines_create_registry(inv_registry **registry, inv_error *error)
{
    INV_TRY(inv_registry_create(registry, error));
    INV_TRY(inv_registry_add(*registry, &engine_partitioned.plugin, error));
#if HAVE_ROARING
    INV_TRY(inv_registry_add(*registry, &engine_roaring.plugin, error));
#endif
    INV_TRY(inv_registry_add(*registry, &engine_slicing.plugin, error));
    return inv_registry_add(*registry, &engine_plain.plugin, error);
}
