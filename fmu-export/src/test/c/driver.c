/*
 * Puts an FMU through the FMI 2 calling sequence, rightly and wrongly. It is linked with the FMU's sources, takes the
 * name of one check, and exits with 0 if that holds.
 */
#include <locale.h>

#include "forgery.h"
#include "importer.h"

enum { STEPS = 200, HALF = STEPS / 2 };

#define EXPECT_REFUSED(call, words) EXPECT(refused(call, words))

static bool refused(fmi2Status status, const char *words) {
    bool logged = shared_log.errors == 1 && strstr(shared_log.message, words) != NULL;
    shared_log.errors = 0;
    return status == fmi2Error && logged;
}

static uint64_t whole_run(fmi2Component fmu) {
    return run(initialize(fmu), 0, STEPS, 0);
}

static uint64_t reference_run(void) {
    fmi2Component fmu = instantiate();
    uint64_t hash = whole_run(fmu);
    fmi2FreeInstance(fmu);
    return hash;
}

static fmi2Component restarted(fmi2Component fmu) {
    EXPECT(fmi2Reset(fmu) == fmi2OK);
    return initialize(fmu);
}

static void check_instantiation(void) {
    fmi2CallbackFunctions callbacks = {logger, NULL, NULL, NULL, &shared_log};
    fmi2CallbackFunctions silent = {NULL, NULL, NULL, NULL, NULL};
    EXPECT(same(fmi2GetVersion(), "2.0") && same(fmi2GetTypesPlatform(), "default"));
    EXPECT(fmi2Instantiate("a", fmi2CoSimulation, "{other}", "", &callbacks, 0, 0) == NULL);
    EXPECT(fmi2Instantiate("a", fmi2CoSimulation, NULL, "", &callbacks, 0, 0) == NULL);
    EXPECT(fmi2Instantiate("a", fmi2ModelExchange, guid, "", &callbacks, 0, 0) == NULL);
    EXPECT(shared_log.errors == 3);
    for (int i = 0; i < 2; i++) {
        fmi2Component bare = fmi2Instantiate(NULL, fmi2CoSimulation, guid, NULL, i ? &silent : NULL, 0, 1);
        EXPECT(whole_run(bare) == reference_run());
        EXPECT(fmi2CancelStep(bare) == fmi2Error);
        fmi2FreeInstance(bare);
    }
    fmi2FreeInstance(NULL);
    EXPECT(fmi2DoStep(NULL, 0, 1, 0) == fmi2Error && fmi2GetReal(NULL, NULL, 0, NULL) == fmi2Error);
    EXPECT(fmi2SetFMUstate(NULL, NULL) == fmi2Error && fmi2Terminate(NULL) == fmi2Error);
}

enum { INSTANTIATED, INITIALIZING, STEPPING, TERMINATED, FAILED, MODES };

static fmi2Status call(fmi2Component fmu, int number) {
    double real;
    fmi2FMUstate state = NULL;
    switch (number) {
    case 0: return fmi2SetupExperiment(fmu, 0, 0, 0, 0, 0);
    case 1: return fmi2EnterInitializationMode(fmu);
    case 2: return fmi2ExitInitializationMode(fmu);
    case 3: return fmi2DoStep(fmu, 0, STEP, 0);
    case 4: return fmi2Terminate(fmu);
    case 5: return set(fmu, named("seed"), 2);
    case 6: return set(fmu, named("stream"), 2);
    case 7: return set(fmu, named("load"), 0);
    case 8: return fmi2GetReal(fmu, &named("reward.cost")->reference, 1, &real);
    case 9: return fmi2GetRealStatus(fmu, fmi2LastSuccessfulTime, &real);
    case 10: return fmi2GetFMUstate(fmu, &state) == fmi2OK ? fmi2FreeFMUstate(fmu, &state) : fmi2Error;
    case 11: return fmi2SetDebugLogging(fmu, 1, 0, NULL);
    case 12: return fmi2Reset(fmu);
    case 13: return fmi2CancelStep(fmu);
    case 14: return fmi2SetRealInputDerivatives(fmu, NULL, 0, NULL, NULL);
    case 15: return fmi2GetRealOutputDerivatives(fmu, NULL, 0, NULL, NULL);
    default: return fmi2GetDirectionalDerivative(fmu, NULL, 0, NULL, 0, NULL, NULL);
    }
}

/* Every call in every mode. The marks follow FMI 2.0.5, 4.2.4; a t is a slip of importers that is tolerated. */
static void check_call_order(void) {
    static const char *const legal[] = {"x----", "x----", "-x---", "--x--", "--x--", "xx---", "xxx--", "txx--", "txxxx",
                                        "--xx-", "xxxxx", "xxxxx", "xxxxx", "-----", "-----", "-----", "-----"};
    static const int leads_to[MODES] = {0, 1, 2, 4, 13};
    uint64_t expected = reference_run();
    fmi2Component fmu = instantiate();
    for (int number = 0; number < (int)(sizeof legal / sizeof *legal); number++) {
        for (int mode = 0; mode < MODES; mode++) {
            for (int passed = 0; passed <= mode; passed++) {
                call(fmu, leads_to[passed]);
            }
            printf("call %d in mode %d\n", number, mode);
            shared_log.errors = 0;
            if (legal[number][mode] == '-') {
                EXPECT_REFUSED(call(fmu, number), "fmi2");
                EXPECT_REFUSED(fmi2DoStep(fmu, 0, STEP, 0), "after an error");
            } else {
                EXPECT(call(fmu, number) == fmi2OK && shared_log.errors == 0);
            }
            EXPECT(fmi2Reset(fmu) == fmi2OK);
        }
    }
    EXPECT(whole_run(fmu) == expected);
    fmi2FreeInstance(fmu);
}

static void expect_start_values(fmi2Component fmu) {
    for (int i = 0; i < variable_count; i++) {
        EXPECT(isnan(variables[i].start) || get(fmu, &variables[i]) == variables[i].start);
    }
}

static void check_reset(void) {
    fmi2Component fmu = instantiate();
    expect_start_values(fmu);
    EXPECT(set(fmu, named("seed"), -7) == fmi2OK && set(fmu, named("base_rate"), 0.75) == fmi2OK);
    EXPECT(whole_run(fmu) != reference_run());
    EXPECT(set(fmu, named("stream"), 3) == fmi2OK);
    EXPECT(fmi2Reset(fmu) == fmi2OK);
    expect_start_values(fmu);
    EXPECT(whole_run(fmu) == reference_run());
    fmi2FreeInstance(fmu);
}

static void check_variables(void) {
    fmi2Component fmu = instantiate();
    for (int i = 0; i < variable_count; i++) {
        const Variable *v = &variables[i];
        bool live = same(v->causality, "input") || same(v->variability, "tunable");
        double value = isnan(v->start) ? 0 : v->start;
        EXPECT(fmi2Reset(fmu) == fmi2OK);
        EXPECT((set(fmu, v, value) == fmi2OK) == (live || same(v->causality, "parameter")));
        EXPECT((set(restarted(fmu), v, value) == fmi2OK) == live);
    }
    shared_log.errors = 0;
    fmi2ValueReference unknown[] = {(fmi2ValueReference)variable_count, (fmi2ValueReference)-1};
    double real;
    fmi2String text;
    EXPECT_REFUSED(fmi2GetReal(fmu, &unknown[0], 1, &real), "value reference");
    EXPECT_REFUSED(fmi2GetReal(fmu, &unknown[1], 1, &real), "value reference");
    EXPECT_REFUSED(fmi2GetReal(fmu, &named("seed")->reference, 1, &real), "value reference");
    EXPECT_REFUSED(fmi2GetString(fmu, &named("seed")->reference, 1, &text), "value reference");
    EXPECT_REFUSED(fmi2GetReal(fmu, NULL, 1, &real), "NULL");
    EXPECT_REFUSED(set(restarted(fmu), named("load"), NAN), "load");
    EXPECT_REFUSED(set(restarted(fmu), named("load"), named("load")->max + 1), "load");
    EXPECT_REFUSED(set(restarted(fmu), named("phase"), -1), "phase");
    EXPECT(fmi2SetString(restarted(fmu), NULL, 0, NULL) == fmi2OK && fmi2GetReal(fmu, NULL, 0, NULL) == fmi2OK);
    fmi2FreeInstance(fmu);
}

/* Reading during initialisation shows the start state and uses up no random numbers; later, inputs wait for a step. */
static void check_feedthrough(void) {
    fmi2Component fmu = instantiate();
    EXPECT(fmi2EnterInitializationMode(fmu) == fmi2OK);
    uint64_t start = hash_outputs(fmu, 0);
    EXPECT(set(fmu, named("load"), 1) == fmi2OK);
    EXPECT(hash_outputs(fmu, 0) != start);
    EXPECT(set(fmu, named("load"), named("load")->start) == fmi2OK);
    EXPECT(fmi2ExitInitializationMode(fmu) == fmi2OK);
    EXPECT(hash_outputs(fmu, 0) == start);
    uint64_t hash = 0;
    for (int step = 0; step < STEPS; step++) {
        uint64_t before = hash_outputs(fmu, 0);
        set_inputs(fmu, step);
        EXPECT(hash_outputs(fmu, 0) == before);
        hash = run(fmu, step, step + 1, hash);
    }
    EXPECT(hash == reference_run());
    fmi2FreeInstance(fmu);
}

static void check_time(void) {
    fmi2Component fmu = instantiate();
    EXPECT_REFUSED(fmi2SetupExperiment(fmu, 0, 0, 2, 1, 1), "start at 2 s and stop at 1 s");
    EXPECT_REFUSED(fmi2DoStep(restarted(fmu), 0, 0, 0), "step");
    EXPECT_REFUSED(fmi2DoStep(restarted(fmu), 0, -1, 0), "step");
    EXPECT_REFUSED(fmi2DoStep(restarted(fmu), 0, NAN, 0), "step");
    EXPECT_REFUSED(fmi2DoStep(restarted(fmu), 0, HUGE_VAL, 0), "step");
    EXPECT_REFUSED(fmi2DoStep(restarted(fmu), 0.5, 1, 0), "starts at 0.5 s, but the FMU stands at 0 s");
    EXPECT(fmi2DoStep(restarted(fmu), 0, 1, 0) == fmi2OK);
    EXPECT_REFUSED(fmi2DoStep(fmu, 0, 1, 0), "stands at 1 s");
    static const double starts[] = {0, -5, 1e9};
    for (int i = 0; i < 6; i++) {
        double start = starts[i / 2], time = start, reached;
        EXPECT(fmi2Reset(fmu) == fmi2OK);
        initialize_at(fmu, start, true, start + 100);
        for (int step = 1; step <= 1000; step++) {
            EXPECT(fmi2DoStep(fmu, time, 0.1, 0) == fmi2OK);
            time = i % 2 ? time + 0.1 : start + step * 0.1;
        }
        EXPECT(fmi2GetRealStatus(fmu, fmi2LastSuccessfulTime, &reached) == fmi2OK && fabs(reached - time) < 1e-6);
        EXPECT_REFUSED(fmi2DoStep(fmu, time, 0.1, 0), "after the stop time");
    }
    fmi2FreeInstance(fmu);
}

static void check_statuses(void) {
    fmi2Component fmu = initialize(instantiate());
    fmi2Status status;
    fmi2String text;
    int whole = 1;
    EXPECT(fmi2GetBooleanStatus(fmu, fmi2Terminated, &whole) == fmi2OK && whole == fmi2False);
    EXPECT(fmi2GetStatus(fmu, fmi2DoStepStatus, &status) == fmi2Discard);
    EXPECT(fmi2GetStringStatus(fmu, fmi2PendingStatus, &text) == fmi2Discard);
    EXPECT(fmi2GetIntegerStatus(fmu, fmi2Terminated, &whole) == fmi2Discard);
    EXPECT(run(fmu, 0, STEPS, 0) == reference_run());
    fmi2FreeInstance(fmu);
}

static void check_instances(void) {
    enum { COUNT = 40 };
    fmi2Component fmus[COUNT];
    uint64_t hashes[COUNT] = {0};
    for (int i = 0; i < COUNT; i++) {
        fmus[i] = instantiate();
        EXPECT(set(fmus[i], named("stream"), i / 2) == fmi2OK);
        initialize(fmus[i]);
    }
    fmi2Component broken = instantiate();
    EXPECT_REFUSED(fmi2Terminate(broken), "not allowed");
    for (int step = 0; step < STEPS; step++) {
        for (int i = 0; i < COUNT; i++) {
            hashes[i] = run(fmus[i], step, step + 1, hashes[i]);
        }
    }
    EXPECT(hashes[0] == reference_run());
    for (int i = 0; i < COUNT; i++) {
        for (int j = 0; j < i; j++) {
            EXPECT((hashes[i] == hashes[j]) == (i / 2 == j / 2));
        }
        fmi2FreeInstance(fmus[i]);
    }
    fmi2FreeInstance(broken);
}

static void check_logging(void) {
    const char *events = "logEvents", *errors = "logStatusError", *hostile = "%s%n#r1#\n";
    fmi2Component fmu = instantiate();
    uint64_t quiet = whole_run(fmu);
    EXPECT(shared_log.events == 0);
    EXPECT(fmi2SetDebugLogging(fmu, 1, 1, &events) == fmi2OK);
    EXPECT(run(restarted(fmu), 0, STEPS, 0) == quiet);
    double firings = 0;
    for (int i = 0; i < variable_count; i++) {
        if (strncmp(variables[i].name, "fired.", 6) == 0) {
            printf("%s\n", variables[i].name);
            EXPECT(get(fmu, &variables[i]) > 0); /* so the sanitizers have seen every feature at work */
            firings += get(fmu, &variables[i]);
        }
    }
    EXPECT(shared_log.events == firings && strstr(shared_log.message, " fires at ") != NULL);
    EXPECT(fmi2SetDebugLogging(fmu, 0, 0, NULL) == fmi2OK);
    run(fmu, STEPS, 2 * STEPS, 0);
    EXPECT(shared_log.events == firings);
    EXPECT_REFUSED(fmi2SetDebugLogging(fmu, 1, 1, &hostile), "'%s%n##r1## '");
    EXPECT(fmi2SetDebugLogging(fmu, 0, 1, &errors) == fmi2OK);
    EXPECT(fmi2CancelStep(fmu) == fmi2Error && shared_log.errors == 0);
    fmi2FreeInstance(fmu);
}

static void check_snapshots(void) {
    Log other_log = {0};
    fmi2Component fmu = initialize(instantiate()), other = instantiate_as("other", &other_log);
    fmi2FMUstate state = NULL;
    EXPECT(fmi2GetFMUstate(fmu, &state) == fmi2OK);
    uint64_t past = run(fmu, 0, HALF, 0), expected = reference_run();
    EXPECT(fmi2GetFMUstate(fmu, &state) == fmi2OK);
    EXPECT(run(fmu, HALF, STEPS, past) == expected);
    EXPECT_REFUSED(fmi2SetFMUstate(fmu, NULL), "not a saved state");
    EXPECT(fmi2SetFMUstate(fmu, state) == fmi2OK && run(fmu, HALF, STEPS, past) == expected);
    EXPECT(fmi2SetFMUstate(fmu, state) == fmi2OK && set(fmu, named("stream"), 1) == fmi2OK);
    bool samples = same(named("marking.Worn")->type, "Integer");
    EXPECT((run(fmu, HALF, STEPS, past) != expected) == samples);
    char small[8];
    EXPECT_REFUSED(fmi2SerializeFMUstate(fmu, state, small, sizeof small), "bytes");
    fmi2FreeInstance(fmu);
    EXPECT(fmi2SetFMUstate(other, state) == fmi2OK && run(other, HALF, STEPS, past) == expected);
    EXPECT(fmi2FreeFMUstate(other, &state) == fmi2OK && fmi2FreeFMUstate(other, NULL) == fmi2OK);
    EXPECT(fmi2CancelStep(other) == fmi2Error && other_log.errors == 1 && same(other_log.instance, "other"));
    fmi2FreeInstance(other);
}

/* Passes the state through its bytes into a new instance, before initialisation and then after each step. */
static void check_serialization(void) {
    fmi2Component fmu = instantiate();
    uint64_t hash = 0;
    for (int step = -1; step < STEPS; step++) {
        size_t size, again_size;
        char *bytes = serialize(fmu, &size);
        fmi2FreeInstance(fmu);
        fmu = instantiate();
        EXPECT(restore(fmu, bytes, size) == fmi2OK);
        char *again = serialize(fmu, &again_size);
        EXPECT(size == again_size && memcmp(bytes, again, size) == 0);
        free(bytes);
        free(again);
        hash = step < 0 ? run(initialize(fmu), 0, 0, 0) : run(fmu, step, step + 1, hash);
    }
    EXPECT(hash == reference_run());
    fmi2FreeInstance(fmu);
}

static void check_damaged_bytes(void) {
    fmi2Component fmu = initialize(instantiate());
    uint64_t past = run(fmu, 0, HALF, 0);
    size_t size;
    char *bytes = serialize(fmu, &size);
    for (size_t i = 0; i < size; i += i < 100 ? 1 : size / 100) {
        char *cut = memcpy(malloc(i + 1), bytes, i);
        EXPECT_REFUSED(restore(fmu, cut, i), "cut off");
        free(cut);
        bytes[i] ^= 0x10;
        EXPECT_REFUSED(restore(fmu, bytes, size), "damaged");
        bytes[i] ^= 0x10;
    }
    EXPECT(restore(fmu, bytes, size) == fmi2OK && run(fmu, HALF, STEPS, past) == reference_run());
    free(bytes);
    fmi2FreeInstance(fmu);
}

/* A forged state is refused, or it runs like any other: a step may fail, but must end, and no tokens go below 0. */
static void check_forged_bytes(void) {
    enum { SAVES = 5 };
    const int count = forgery_count(500);
    fmi2Component fmu = instantiate();
    size_t size;
    char *saved[SAVES] = {serialize(fmu, &size)};
    initialize(fmu);
    for (int i = 1; i < SAVES; i++) {
        saved[i] = serialize(fmu, &size);
        run(fmu, 10 * i - 10, 10 * i, 0);
    }
    char *bytes = malloc(size);
    int accepted = 0;
    for (int i = 0; i < count; i++) {
        forge_net_state(memcpy(bytes, saved[i % SAVES], size), size);
        if (restore(fmu, bytes, size) != fmi2OK) {
            EXPECT(strstr(shared_log.message, "checksum") == NULL);
            continue;
        }
        accepted++;
        if (i % SAVES == 0 && fmi2EnterInitializationMode(fmu) == fmi2OK) {
            fmi2ExitInitializationMode(fmu);
        }
        for (int step = 0; step < 8 && fmi2DoStep(fmu, forged_time(bytes) + step * STEP, STEP, 0) == fmi2OK; step++) {
            for (int v = 0; v < variable_count; v++) {
                EXPECT(strncmp(variables[v].name, "marking.", 8) != 0 || get(fmu, &variables[v]) >= 0);
            }
            set_inputs(fmu, i + step);
        }
    }
    EXPECT(accepted > count / 10 && accepted < count - count / 10);
    for (int i = 0; i < SAVES; i++) {
        free(saved[i]);
    }
    free(bytes);
    fmi2FreeInstance(fmu);
}

/* Runs half the steps and saves, or loads; then prints the hash of the other half, or the refusal. */
static void hand_over(const char *path, bool saving) {
    fmi2Component fmu = instantiate();
    FILE *file = fopen(path, saving ? "wb" : "rb");
    EXPECT(file != NULL);
    size_t size = 1 << 22;
    char *bytes;
    if (saving) {
        EXPECT(set(fmu, named("seed"), 42) == fmi2OK);
        run(initialize(fmu), 0, HALF, 0);
        bytes = serialize(fmu, &size);
        EXPECT(fwrite(bytes, 1, size, file) == size);
    } else {
        bytes = malloc(size);
        restore(fmu, bytes, fread(bytes, 1, size, file));
    }
    if (shared_log.errors == 0) {
        printf("future %llx\n", (unsigned long long)run(fmu, HALF, STEPS, 0));
    } else {
        printf("%s\n", shared_log.message);
    }
    fclose(file);
    free(bytes);
    fmi2FreeInstance(fmu);
}

/* Gives an input a value that breaks the net after 1.5 s, prints the error, and shows that the instance recovers. */
static void provoke(const char *input, double value) {
    setlocale(LC_ALL, "");
    printf("the host writes %g\n", value);
    fmi2Component fmu = initialize(instantiate());
    fmi2FMUstate state = NULL;
    EXPECT(fmi2DoStep(fmu, 0, 1.5, 0) == fmi2OK && fmi2GetFMUstate(fmu, &state) == fmi2OK);
    EXPECT(set(fmu, named(input), value) == fmi2OK);
    EXPECT_REFUSED(fmi2DoStep(fmu, 1.5, 10, 0), "fmi2DoStep");
    printf("%s\n", shared_log.message);
    hash_outputs(fmu, 0);
    EXPECT(fmi2SetFMUstate(fmu, state) == fmi2OK && fmi2DoStep(fmu, 1.5, 10, 0) == fmi2OK);
    EXPECT(fmi2FreeFMUstate(fmu, &state) == fmi2OK);
    fmi2FreeInstance(fmu);
}

int main(int count, char **arguments) {
    static const Check checks[] = {{"instantiation", check_instantiation},
                                   {"call-order", check_call_order},
                                   {"reset", check_reset},
                                   {"variables", check_variables},
                                   {"feedthrough", check_feedthrough},
                                   {"time", check_time},
                                   {"statuses", check_statuses},
                                   {"instances", check_instances},
                                   {"logging", check_logging},
                                   {"snapshots", check_snapshots},
                                   {"serialization", check_serialization},
                                   {"damaged-bytes", check_damaged_bytes},
                                   {"forged-bytes", check_forged_bytes},
                                   {NULL, NULL}};
    read_description();
    if (count == 3 && (same(arguments[1], "save") || same(arguments[1], "resume"))) {
        hand_over(arguments[2], same(arguments[1], "save"));
        return 0;
    }
    if (count == 4 && same(arguments[1], "provoke")) {
        provoke(arguments[2], atof(arguments[3]));
        return 0;
    }
    EXPECT(count == 2);
    return run_check(checks, arguments[1]);
}
