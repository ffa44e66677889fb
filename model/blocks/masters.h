/* What the Modbus master blocks share with the controller, which serves their requests between
 * cycles. A block only copies its inputs into its state, and waits for the phase to change. */
#pragma once

#define ANT_SERIAL_MASTER_BLOCK "MODBUS_MASTER"
#define ANT_TCP_MASTER_BLOCK "MODBUS_TCP_MASTER"

/* A block's state, in the order of its operands. Each is a UINT. */
typedef enum {
    ANT_ASKED_PHASE,
    ANT_ASKED_TURN, /* tells one request from the next */
    ANT_ASKED_LINE, /* as in model/field/devices.h */
    ANT_ASKED_SLAVE,
    ANT_ASKED_FUNCTION,
    ANT_ASKED_COUNT,
    ANT_ASKED_CELL,
    ANT_ASKED_OFFSET,
    ANT_ASKED_OUTCOME,
    ANT_ASKED_SIZE,
} AntAsked;

typedef enum {
    ANT_PHASE_FREE,
    ANT_PHASE_WAITING,
    ANT_PHASE_ENDED,
} AntMasterPhase;

/* From 1 to 255 it is the slave's exception. Blocks show these numbers. */
typedef enum {
    ANT_OUTCOME_GOOD = 0,
    ANT_OUTCOME_NO_REPLY = 256,
    ANT_OUTCOME_BAD_REPLY,
    ANT_OUTCOME_BAD_REQUEST,
    ANT_OUTCOME_NO_LINE,
} AntMasterOutcome;
