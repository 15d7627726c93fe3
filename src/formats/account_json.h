/* What a design space adds to the JSON of a level or a report. */
#ifndef SRC_FORMATS_ACCOUNT_JSON_H
#define SRC_FORMATS_ACCOUNT_JSON_H

#include "src/account.h"

#include <jansson.h>

/* Adds those of "words", "costs" and "notes" that are not empty. `account` may be NULL. */
void json_add_account(json_t *object, const Account *account);

#endif
