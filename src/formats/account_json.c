#include "src/formats/account_json.h"

#include "src/formats/decode.h"

static void add_unless_empty(json_t *object, const char *name, json_t *array) {
    if (json_array_size(array))
        json_object_set(object, name, array);
    json_decref(array);
}

void json_add_account(json_t *object, const Account *account) {
    if (!account)
        return;
    json_t *words = json_array(), *costs = json_array(), *notes = json_array();
    VEC_EACH (char *const, line, &account->words)
        json_array_append_new(words, json_text(*line));
    VEC_EACH (const Cost, cost, &account->costs)
        json_array_append_new(costs, json_pack("{sisI}", "priority", cost->priority, "cost",
                                               (json_int_t)cost->amount));
    VEC_EACH (const Note, note, &account->notes)
        json_array_append_new(notes, json_pack("{sosisi}", "part",
                                               json_text(account->parts.items[note->part]), "time",
                                               note->time, "pitch", note->pitch));
    add_unless_empty(object, "words", words);
    add_unless_empty(object, "costs", costs);
    add_unless_empty(object, "notes", notes);
}
