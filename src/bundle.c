#include "src/bundle.h"

const Bundled *bundle_find(const char *folder, const char *name) {
    for (const Bundled *entry = BUNDLE; entry->name; entry++)
        if (string_is(entry->folder, folder) && string_is(entry->name, name))
            return entry;
    return NULL;
}

void bundle_list(const char *folder, Text *out) {
    const char *separator = "";
    for (const Bundled *entry = BUNDLE; entry->name; entry++) {
        if (string_is(entry->folder, folder)) {
            text_printf(out, "%s%s", separator, entry->name);
            separator = ", ";
        }
    }
}
