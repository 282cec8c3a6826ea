/*
 * Puts an FMI 3 FMU through its calling sequence, beside the FMI 2 FMU of the same net. It is linked with the sources
 * of both, takes the name of one check and the instantiation token, and exits with 0 if the check holds.
 */
#include "fmi3_interface.h"
#include "forgery.h"
#include "importer.h"

enum { STEPS = 120, MAX_FIRINGS = 4000 };

#define OK(call) EXPECT((call) == fmi3OK)
#define EXPECT_REFUSED(call, words) EXPECT(refused(call, words))

static const char *token;

typedef struct {
    int count;
    char names[MAX_FIRINGS][32];
    double times[MAX_FIRINGS];
} Firings;

static Firings expected, heard;

static void hear(void *firings, fmi3Status status, fmi3String category, fmi3String message) {
    Firings *list = firings;
    snprintf(shared_log.message, sizeof shared_log.message, "%s", message);
    EXPECT(same(category, status == fmi3OK ? "logEvents" : "logStatusError"));
    if (status == fmi3OK) {
        EXPECT(list->count < MAX_FIRINGS);
        EXPECT(sscanf(message, "%31s fires at %lf", list->names[list->count], &list->times[list->count]) == 2);
        list->count++;
    } else {
        shared_log.errors++;
    }
}

static void hear2(void *firings, fmi2String name, fmi2Status status, fmi2String category, fmi2String message, ...) {
    (void)name;
    hear(firings, status == fmi2OK ? fmi3OK : fmi3Error, category, message);
}

static bool refused(fmi3Status status, const char *words) {
    bool logged = shared_log.errors == 1 && strstr(shared_log.message, words) != NULL;
    shared_log.errors = 0;
    return status == fmi3Error && logged;
}

static fmi3Instance create(bool event_mode, bool early_return) {
    heard.count = 0;
    fmi3Instance fmu = fmi3InstantiateCoSimulation("net", token, NULL, false, true, event_mode, early_return, NULL, 0,
                                                   &heard, hear, NULL);
    EXPECT(fmu != NULL);
    return fmu;
}

static fmi3Instance begin(fmi3Instance fmu, double start) {
    OK(fmi3Reset(fmu));
    OK(fmi3EnterInitializationMode(fmu, false, 0, start, false, 0));
    OK(fmi3ExitInitializationMode(fmu));
    return fmu;
}

static fmi3Status set3(fmi3Instance fmu, const Variable *v, double value) {
    if (same(v->type, "Real")) {
        return fmi3SetFloat64(fmu, &v->reference, 1, &value, 1);
    }
    return same(v->type, "Integer") ? fmi3SetInt32(fmu, &v->reference, 1, &(int32_t){(int32_t)value}, 1)
                                    : fmi3SetBoolean(fmu, &v->reference, 1, &(bool){value != 0}, 1);
}

static double get3(fmi3Instance fmu, const Variable *v) {
    double real = 0;
    int32_t whole = 0;
    bool flag = false;
    OK(same(v->type, "Real")      ? fmi3GetFloat64(fmu, &v->reference, 1, &real, 1)
       : same(v->type, "Integer") ? fmi3GetInt32(fmu, &v->reference, 1, &whole, 1)
                                  : fmi3GetBoolean(fmu, &v->reference, 1, &flag, 1));
    return real + whole + flag;
}

static void set_inputs3(fmi3Instance fmu, int step) {
    for (int i = 0; i < variable_count; i++) {
        if (same(variables[i].causality, "input")) {
            OK(set3(fmu, &variables[i], input_at(i, step)));
        }
    }
    OK(set3(fmu, named("stream"), step / 50));
}

static double discrete_outputs(fmi3Instance fmu) {
    double sum = 0;
    for (int i = 0; i < variable_count; i++) {
        if (same(variables[i].causality, "output") && same(variables[i].variability, "discrete")) {
            sum += sqrt(i) * get3(fmu, &variables[i]);
        }
    }
    return sum;
}

typedef struct {
    fmi3Status status;
    bool flag, early;
    double time;
} Result;

/* The flag is eventHandlingNeeded. */
static Result step(fmi3Instance fmu, double time, double size) {
    Result result = {.flag = true, .early = true, .time = NAN};
    bool terminate = true;
    result.status = fmi3DoStep(fmu, time, size, true, &result.flag, &terminate, &result.early, &result.time);
    EXPECT(result.status != fmi3OK || (!terminate && result.time >= time && result.time <= time + size &&
                                       result.early == (result.time < time + size)));
    return result;
}

/* The flag is discreteStatesNeedUpdate, and the time that of the next event. */
static Result update(fmi3Instance fmu) {
    Result result = {.flag = true};
    bool stop = true, nominals = true, states = true, has_next = false;
    result.status = fmi3UpdateDiscreteStates(fmu, &result.flag, &stop, &nominals, &states, &has_next, &result.time);
    EXPECT(result.status != fmi3OK || (!stop && !nominals && !states && has_next));
    return result;
}

/* Finishes an event, and returns the time of the next. */
static double settle(fmi3Instance fmu) {
    double before = discrete_outputs(fmu);
    Result first = update(fmu), second = update(fmu);
    EXPECT(first.status == fmi3OK && first.flag == (discrete_outputs(fmu) != before));
    EXPECT(second.status == fmi3OK && !second.flag && second.time == first.time);
    OK(fmi3EnterStepMode(fmu));
    return first.time;
}

static void pass_through_bytes(fmi3Instance fmu) {
    static fmi3Byte bytes[1 << 20];
    fmi3FMUState state = NULL;
    size_t size;
    OK(fmi3GetFMUState(fmu, &state));
    OK(fmi3SerializedFMUStateSize(fmu, state, &size));
    OK(fmi3SerializeFMUState(fmu, state, bytes, sizeof bytes));
    OK(fmi3FreeFMUState(fmu, &state));
    EXPECT_REFUSED(fmi3DeserializeFMUState(fmu, bytes, size - 1, &state), "cut off");
    OK(fmi3Reset(fmu));
    OK(fmi3DeserializeFMUState(fmu, bytes, size, &state));
    OK(fmi3SetFMUState(fmu, state));
    OK(fmi3FreeFMUState(fmu, &state));
}

typedef struct {
    bool event_mode, early_return, inputs_in_event;
} Style;

/* Takes as many steps as it needs to get from time to end. An event at the very end is left to the caller. */
static bool advance(fmi3Instance fmu, Style style, double time, double end, bool saving) {
    for (;;) {
        double before = discrete_outputs(fmu);
        int earlier = heard.count;
        Result result = step(fmu, time, end - time);
        OK(result.status);
        EXPECT((style.event_mode || !result.flag) && (style.early_return || !result.early));
        EXPECT(!style.event_mode || (discrete_outputs(fmu) == before && (result.flag || heard.count == earlier)));
        for (int i = earlier; style.early_return && i < heard.count; i++) {
            bool at_start = fabs(heard.times[i] - time) < 1e-6;
            EXPECT(at_start || (!style.event_mode && fabs(heard.times[i] - result.time) < 1e-6));
        }
        if (saving) {
            pass_through_bytes(fmu);
        }
        if (!result.early) {
            return result.flag;
        }
        time = result.time;
        EXPECT(result.flag == style.event_mode);
        if (result.flag) {
            OK(fmi3EnterEventMode(fmu));
            EXPECT(settle(fmu) > time);
        }
        EXPECT(heard.count > earlier && fabs(heard.times[heard.count - 1] - time) < 1e-6);
    }
}

static void compare(Style style, double start) {
    fmi2CallbackFunctions callbacks = {hear2, NULL, NULL, NULL, &expected};
    expected.count = 0;
    fmi2Component two = fmi2Instantiate("net", fmi2CoSimulation, guid, NULL, &callbacks, 0, 1);
    initialize_at(two, start, false, 0);
    fmi3Instance three = begin(create(style.event_mode, style.early_return), start);
    if (style.event_mode && !style.inputs_in_event) {
        settle(three);
    }
    for (int k = 0; k < STEPS; k++) {
        set_inputs(two, k);
        EXPECT(set(two, named("stream"), k / 50) == fmi2OK && fmi2DoStep(two, start + k * STEP, STEP, 1) == fmi2OK);
        set_inputs3(three, k);
        if (style.inputs_in_event) {
            settle(three);
        }
        bool event = advance(three, style, start + k * STEP, start + (k + 1) * STEP, k % 20 == 3);
        if (event || style.inputs_in_event) {
            OK(fmi3EnterEventMode(three));
        }
        if (style.inputs_in_event && k + 1 < STEPS) {
            continue;
        }
        if (event || style.inputs_in_event) {
            settle(three);
        }
        for (int i = 0; i < variable_count; i++) {
            EXPECT(fabs(get3(three, &variables[i]) - get(two, &variables[i])) <= 1e-12 * fabs(get(two, &variables[i])));
        }
    }
    EXPECT(expected.count > 300 && heard.count == expected.count);
    for (int i = 0; i < heard.count; i++) {
        EXPECT(same(heard.names[i], expected.names[i]));
        EXPECT(fabs(heard.times[i] - expected.times[i]) <= 1e-14 * expected.times[i]);
    }
    fmi2FreeInstance(two);
    fmi3FreeInstance(three);
}

static void check_same_firings(void) {
    static const Style styles[] = {{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 0}, {1, 0, 1}, {1, 1, 1}};
    for (int i = 0; i < 12; i++) {
        printf("case %d\n", i);
        compare(styles[i / 2], i % 2 ? 1e9 : 0);
    }
}

/* An importer that steps to the announced time, or a little past it, finds the event there. */
static void check_announcement(void) {
    for (int late = 0; late < 2; late++) {
        fmi3Instance fmu = begin(create(true, false), -3);
        double time = -3, next = settle(fmu);
        for (int i = 0; i < 200; i++) {
            int earlier = heard.count;
            Result result = step(fmu, time, next - time + late * 1e-7);
            EXPECT(result.status == fmi3OK && result.flag && fabs(heard.times[earlier] - next) < 1e-12);
            time = result.time;
            OK(fmi3EnterEventMode(fmu));
            next = settle(fmu);
        }
        fmi3FreeInstance(fmu);
    }
}

static void check_input_in_event(void) {
    fmi3Instance fmu = begin(create(true, true), 0);
    OK(set3(fmu, named("inject.wear"), 1));
    OK(set3(fmu, named("load"), 10));
    EXPECT(get3(fmu, named("marking.Worn")) == 0 && get3(fmu, named("power")) == 20);
    EXPECT(update(fmu).flag);
    EXPECT(get3(fmu, named("marking.Worn")) == 1 && get3(fmu, named("power")) == 2.5);
    fmi3FreeInstance(fmu);
}

static fmi3Status call(fmi3Instance fmu, int number) {
    switch (number) {
    case 0: return fmi3EnterInitializationMode(fmu, false, 0, 0, false, 0);
    case 1: return fmi3ExitInitializationMode(fmu);
    case 2: return fmi3EnterStepMode(fmu);
    case 3: return fmi3Terminate(fmu);
    case 4: return fmi3EnterConfigurationMode(fmu);
    case 5: return fmi3EnterContinuousTimeMode(fmu);
    case 6: return step(fmu, 0, STEP).status;
    case 7: return fmi3EnterEventMode(fmu);
    case 8: return update(fmu).status;
    case 9: return fmi3EvaluateDiscreteStates(fmu);
    case 10: return set3(fmu, named("seed"), 2);
    case 11: return set3(fmu, named("stream"), 2);
    case 12: return set3(fmu, named("load"), 0);
    default: return fmi3GetFloat64(fmu, &named("power")->reference, 1, &(double){0}, 1);
    }
}

/* The modes are instantiated, initialising, event, step, terminated and failed; the marks follow FMI 3.0.2, 2.3 and 4.2. */
static void check_call_order(void) {
    static const char *const legal[] = {"x-----", "-x----", "--x---", "--xx--", "------", "------", "---x--",
                                        "---x--", "--x---", "--x---", "xx----", "xxxx--", "xxxx--", "xxxxxx"};
    fmi3Instance fmu = create(true, true);
    for (int number = 0; number < (int)(sizeof legal / sizeof *legal); number++) {
        for (int mode = 0; mode < 6; mode++) {
            OK(fmi3Reset(fmu));
            for (int passed = 0; passed < mode; passed++) {
                call(fmu, passed);
            }
            printf("call %d in mode %d\n", number, mode);
            shared_log.errors = 0;
            EXPECT(legal[number][mode] == 'x' ? call(fmu, number) == fmi3OK : refused(call(fmu, number), "fmi3"));
        }
    }
    settle(begin(fmu, 0));
    EXPECT_REFUSED(step(fmu, step(fmu, 0, 100).time, 1).status, "asked for an event");
    fmi3Instance plain = begin(create(false, false), 0);
    EXPECT_REFUSED(fmi3EnterEventMode(plain), "eventModeUsed");
    fmi3FMUState state = NULL;
    OK(fmi3GetFMUState(begin(fmu, 0), &state));
    EXPECT_REFUSED(fmi3SetFMUState(plain, state), "with event mode");
    OK(fmi3FreeFMUState(plain, &state));
    fmi3FreeInstance(plain);
    fmi3FreeInstance(fmu);
}

static void check_arguments(void) {
    EXPECT(same(fmi3GetVersion(), "3.0"));
    EXPECT(!fmi3InstantiateCoSimulation("a", guid, NULL, false, true, false, false, NULL, 0, NULL, hear, NULL));
    EXPECT(!fmi3InstantiateModelExchange("a", token, NULL, false, true, NULL, hear));
    EXPECT(!fmi3InstantiateScheduledExecution("a", token, NULL, false, true, NULL, hear, NULL, NULL, NULL));
    EXPECT(shared_log.errors == 3 && fmi3Terminate(NULL) == fmi3Error);
    shared_log.errors = 0;
    fmi3FreeInstance(NULL);
    fmi3Instance fmu = create(false, false);
    for (int i = 0; i < variable_count; i++) {
        EXPECT(isnan(variables[i].start) || get3(fmu, &variables[i]) == variables[i].start);
    }
    fmi3ValueReference time = (fmi3ValueReference)variable_count, unknown = time + 1;
    double real;
    OK(step(begin(fmu, 2), 2, 0.5).status);
    EXPECT(fmi3GetFloat64(fmu, &time, 1, &real, 1) == fmi3OK && real == 2.5);
    OK(fmi3SetUInt8(fmu, NULL, 0, NULL, 0));
    EXPECT_REFUSED(fmi3SetFloat64(fmu, &time, 1, &real, 1), "time cannot be set");
    EXPECT_REFUSED(fmi3GetFloat64(fmu, &unknown, 1, &real, 1), "value reference");
    EXPECT_REFUSED(fmi3GetFloat64(fmu, &time, 1, &real, 0), "as many values");
    EXPECT_REFUSED(fmi3GetInt64(fmu, &named("seed")->reference, 1, &(int64_t){0}, 1), "value reference");
    EXPECT_REFUSED(set3(begin(fmu, 0), named("load"), NAN), "load");
    EXPECT_REFUSED(fmi3DoStep(begin(fmu, 0), 0, 1, true, NULL, NULL, NULL, NULL), "NULL");
    fmi3FreeInstance(fmu);
    for (int style = 0; style < 4; style++) {
        fmu = begin(create(style & 1, style & 2), 0);
        EXPECT(!(style & 1) || settle(fmu) > 0);
        EXPECT_REFUSED(step(fmu, 0, 0).status, "must be positive");
        fmi3FreeInstance(fmu);
    }
}

static void check_logging(void) {
    const char *errors = "logStatusError", *events = "logEvents", *odd = "%s#1#";
    fmi3Instance fmu =
        fmi3InstantiateCoSimulation(NULL, token, NULL, false, false, false, false, NULL, 0, &heard, hear, NULL);
    OK(step(begin(fmu, 0), 0, 10).status);
    EXPECT(fmi3SetTime(fmu, 0) == fmi3Error && shared_log.errors == 0 && heard.count == 0);
    OK(fmi3SetDebugLogging(fmu, true, 1, &errors));
    OK(step(begin(fmu, 0), 0, 10).status);
    EXPECT(heard.count == 0);
    OK(fmi3SetDebugLogging(fmu, true, 1, &events));
    OK(step(fmu, 10, 10).status);
    EXPECT(heard.count > 0);
    EXPECT_REFUSED(fmi3SetDebugLogging(fmu, true, 1, &odd), "'%s##1##'");
    OK(fmi3SetDebugLogging(fmu, false, 0, NULL));
    EXPECT(fmi3SetTime(fmu, 0) == fmi3Error && shared_log.errors == 0);
    fmi3FreeInstance(fmu);
    fmu = fmi3InstantiateCoSimulation("", token, "", false, true, false, false, NULL, 0, NULL, NULL, NULL);
    OK(step(begin(fmu, 0), 0, 10).status);
    fmi3FreeInstance(fmu);
}

/* As in driver.c, but with events, whose handling reads fields that a plain step does not. */
static void check_forged_bytes(void) {
    fmi3Instance fmu = fmi3InstantiateCoSimulation("", token, "", false, false, true, true, NULL, 0, NULL, NULL, NULL);
    fmi3FMUState sound[3] = {NULL, NULL, NULL};
    size_t size;
    OK(fmi3GetFMUState(fmu, &sound[0]));
    OK(fmi3GetFMUState(begin(fmu, 0), &sound[1]));
    OK(fmi3EnterStepMode(fmu));
    OK(step(fmu, 0, 10).status);
    OK(fmi3GetFMUState(fmu, &sound[2]));
    OK(fmi3SerializedFMUStateSize(fmu, sound[0], &size));
    char *bytes = malloc(size);
    const int count = forgery_count(300);
    int stepped = 0;
    for (int i = 0; i < count; i++) {
        fmi3FMUState state = NULL;
        OK(fmi3SerializeFMUState(fmu, sound[i % 3], (fmi3Byte *)bytes, size));
        forge_net_state(bytes, size);
        const bool in_event = bytes[16] == 3;
        if (fmi3DeserializeFMUState(fmu, (fmi3Byte *)bytes, size, &state) == fmi3OK && fmi3SetFMUState(fmu, state) == fmi3OK) {
            bool flags[5];
            double next;
            if (!in_event) {
                fmi3EnterEventMode(fmu);
            }
            fmi3UpdateDiscreteStates(fmu, flags, flags + 1, flags + 2, flags + 3, flags + 4, &next);
            fmi3EnterStepMode(fmu);
            stepped += step(fmu, forged_time(bytes), 2).status == fmi3OK;
        }
        OK(fmi3FreeFMUState(fmu, &state));
    }
    EXPECT(stepped > count / 20);
    for (int i = 0; i < 3; i++) {
        OK(fmi3FreeFMUState(fmu, &sound[i]));
    }
    free(bytes);
    fmi3FreeInstance(fmu);
}

int main(int count, char **arguments) {
    static const Check checks[] = {{"same-firings", check_same_firings},
                                   {"announcement", check_announcement},
                                   {"input-in-event", check_input_in_event},
                                   {"call-order", check_call_order},
                                   {"arguments", check_arguments},
                                   {"logging", check_logging},
                                   {"forged-bytes", check_forged_bytes},
                                   {NULL, NULL}};
    read_description();
    EXPECT(count == 3);
    token = arguments[2];
    return run_check(checks, arguments[1]);
}
