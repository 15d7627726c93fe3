#include "ui/library/handle.h"

#include "ui/library/recovery.h"

static void playing_free(Playing *playing) {
    text_free(&playing->moves);
    walk_free(&playing->walk);
    free(playing->places);
    *playing = (Playing){0};
}

static void forget_report(warren_level *handle) {
    report_free(&handle->report);
    text_free(&handle->report_json);
}

void handle_forget(warren_level *handle) {
    forget_report(handle);
    playing_free(&handle->playing);
}

static void perform(void *context) {
    Call *call = context;
    call->outcome = call->work(call);
    if (call->outcome >= OUTCOME_ERROR) {
        error_add_place(&call->job.error, &call->message);
        text_add(&call->message, call->outcome == OUTCOME_GAVE_UP && *call->job.cancel
                                     ? "cancelled"
                                     : call->job.error.message);
    }
    job_free(&call->job);
}

static void replace_text(Text *old, Text fresh) {
    text_free(old);
    *old = fresh;
}

static void commit(warren_level *handle, const Call *call) {
    if (call->level.schema) {
        level_free(&handle->level);
        handle->level = call->level;
        handle_forget(handle);
    }
    if (call->report_json.data) {
        forget_report(handle);
        handle->report = call->report;
        handle->report_json = call->report_json;
    }
    if (call->playing.places) {
        playing_free(&handle->playing);
        handle->playing = call->playing;
    }
    if (call->written.data)
        replace_text(&handle->written, call->written);
    replace_text(&handle->message, call->message);
}

/* The copies that an abandoned call made are gone without letting go of what they shared with the
 * handle's level, so those counts are put back. */
static bool perform_or_abandon(const Level *level, Call *call) {
    Memo *shared[] = {level->memo, level->origin.parsed, (Memo *)level->origin.original};
    int holders[LENGTH(shared)];
    for (int i = 0; i < LENGTH(shared); i++)
        holders[i] = shared[i] ? shared[i]->holders : 0;
    if (recovery_run(perform, call))
        return true;
    for (int i = 0; i < LENGTH(shared); i++)
        if (shared[i])
            shared[i]->holders = holders[i];
    return false;
}

warren_status handle_call(warren_level *handle, Call call) {
    call.handle = handle;
    call.job = call.seconds > 0 ? job_start(call.seconds) : (Job){0};
    call.job.cancel = &handle->cancelled;
    handle->out_of_memory = !perform_or_abandon(&handle->level, &call);
    if (handle->out_of_memory)
        return WARREN_GAVE_UP;
    commit(handle, &call);
    return (warren_status)call.outcome;
}

static void make_new(void *context) {
    warren_level *handle = NEW(warren_level, 1);
    Job job = {0};
    handle->level = level_new(KINDS);
    level_adopt(&handle->level, PURPOSE_FILL, true, &job);
    job_free(&job);
    *(warren_level **)context = handle;
}

warren_level *warren_new(void) {
    warren_level *handle = NULL;
    return recovery_run(make_new, &handle) ? handle : NULL;
}

void warren_free(warren_level *level) {
    if (!level)
        return;
    level_free(&level->level);
    handle_forget(level);
    text_free(&level->message);
    text_free(&level->written);
    free(level->legend);
    free(level->pick);
    free(level);
}

void warren_cancel(warren_level *level, int cancelled) {
    level->cancelled = cancelled != 0;
}

const char *warren_message(const warren_level *level) {
    return level->out_of_memory ? "out of memory" : text_string(&level->message);
}
