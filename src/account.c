#include "src/account.h"

#include <inttypes.h>

void account_free(Account *account) {
    strings_free(&account->words);
    strings_free(&account->parts);
    VEC_FREE(&account->notes);
    VEC_FREE(&account->costs);
    grid_free(&account->solution);
    *account = (Account){0};
}

void costs_format(const CostList *costs, Text *out) {
    VEC_EACH (const Cost, cost, costs)
        text_printf(out, "%s%" PRId64 " at priority %d", cost == costs->items ? "" : ", ",
                    cost->amount, cost->priority);
}
