/* What kit format 2 adds: a given grammar or PDA, and a language sealed length by length. */
#ifndef GRADER_RUBRIC_KIT_CONTEXT_FREE_H
#define GRADER_RUBRIC_KIT_CONTEXT_FREE_H

#include "grader/assess/sealed.h"
#include "grader/rubric/kit_fields.h"

/* Each kit_from_...() gives a new reference, or NULL if memory ran out. */
json_t *kit_from_grammar(context *cx, const fsm_grammar *grammar);
outcome kit_get_grammar(context *cx, const json_t *object, reading *given);

json_t *kit_from_pda(context *cx, const fsm_pda *pda);
outcome kit_get_pda(context *cx, const json_t *object, reading *given);

json_t *kit_from_sealed_words(context *cx, const sealed_words *sealed);
outcome kit_get_sealed_words(context *cx, const json_t *object, fsm_names alphabet,
                             const sealed_words **sealed);

#endif
