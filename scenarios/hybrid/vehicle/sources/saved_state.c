/* Saved states; part of vehicle.c. Serialised, a state is the GUID, then little-endian doubles (stage, time and each
 * variable), then their FNV-1a hash. */

enum { SAVED_NUMBERS = 2 + VARIABLE_COUNT, HASHED_SIZE = sizeof GUID + 8 * SAVED_NUMBERS, SAVED_SIZE = HASHED_SIZE + 8 };

static void write_word(fmi2Byte *bytes, uint64_t word) {
    for (int i = 0; i < 8; i++) {
        ((unsigned char *)bytes)[i] = (unsigned char)(word >> 8 * i);
    }
}

static uint64_t read_word(const fmi2Byte *bytes) {
    uint64_t word = 0;
    for (int i = 0; i < 8; i++) {
        word |= (uint64_t)(unsigned char)bytes[i] << 8 * i;
    }
    return word;
}

static uint64_t hash(const fmi2Byte *bytes) {
    uint64_t sum = UINT64_C(14695981039346656037);
    for (int i = 0; i < HASHED_SIZE; i++) {
        sum = (sum ^ (unsigned char)bytes[i]) * UINT64_C(1099511628211);
    }
    return sum;
}

static fmi2Status store(Instance *self, const State *state, fmi2FMUstate *handle) {
    if (!*handle) {
        *handle = malloc(sizeof *state);
    }
    if (!*handle) {
        return fail(self, "out of memory");
    }
    *(State *)*handle = *state;
    return fmi2OK;
}

fmi2Status fmi2GetFMUstate(fmi2Component c, fmi2FMUstate *handle) {
    return c && handle ? store(c, &((Instance *)c)->state, handle) : fail(c, "there is nowhere to save the state");
}

fmi2Status fmi2SetFMUstate(fmi2Component c, fmi2FMUstate handle) {
    if (!c || !handle) {
        return fail(c, "there is no state to restore");
    }
    ((Instance *)c)->state = *(const State *)handle;
    return fmi2OK;
}

fmi2Status fmi2FreeFMUstate(fmi2Component c, fmi2FMUstate *handle) {
    (void)c;
    if (handle) {
        free(*handle);
        *handle = NULL;
    }
    return fmi2OK;
}

fmi2Status fmi2SerializedFMUstateSize(fmi2Component c, fmi2FMUstate handle, size_t *size) {
    if (!handle || !size) {
        return fail(c, "there is no state to measure");
    }
    *size = SAVED_SIZE;
    return fmi2OK;
}

fmi2Status fmi2SerializeFMUstate(fmi2Component c, fmi2FMUstate handle, fmi2Byte bytes[], size_t size) {
    const State *state = handle;
    if (!state || !bytes || size < SAVED_SIZE) {
        return fail(c, "there is no state to serialise, or too little room for it");
    }
    double numbers[SAVED_NUMBERS] = {state->stage, state->time};
    memcpy(numbers + 2, state->vehicle.value, sizeof state->vehicle.value);
    memcpy(bytes, GUID, sizeof GUID);
    for (int i = 0; i < SAVED_NUMBERS; i++) {
        uint64_t word;
        memcpy(&word, &numbers[i], sizeof word);
        write_word(bytes + sizeof GUID + 8 * i, word);
    }
    write_word(bytes + HASHED_SIZE, hash(bytes));
    return fmi2OK;
}

/* Whether the equations can go on from these outputs without overflow. */
static int outputs_are_possible(const double *x) {
    int possible = x[SPEED] >= 0 && x[SPEED] <= 2 * SETTINGS[DEMAND].max && x[SOC] >= 0 && x[SOC] <= 1 &&
                   x[PHASE] >= PHASE_PARKING && x[PHASE] <= PHASE_HIGHWAY;
    for (int i = FIRST_OUTPUT; i < VARIABLE_COUNT; i++) {
        possible = possible && fabs(x[i]) <= 1e100;
    }
    return possible;
}

static int is_stage(double number) {
    return number == INSTANTIATED || number == INITIALIZING || number == STEPPING || number == TERMINATED ||
           number == FAILED;
}

fmi2Status fmi2DeSerializeFMUstate(fmi2Component c, const fmi2Byte bytes[], size_t size, fmi2FMUstate *handle) {
    double numbers[SAVED_NUMBERS];
    int sound = bytes && handle && size >= SAVED_SIZE && memcmp(bytes, GUID, sizeof GUID) == 0 &&
                read_word(bytes + HASHED_SIZE) == hash(bytes);
    for (int i = 0; sound && i < SAVED_NUMBERS; i++) {
        uint64_t word = read_word(bytes + sizeof GUID + 8 * i);
        memcpy(&numbers[i], &word, sizeof word);
        sound = isfinite(numbers[i]);
    }
    for (int i = 0; sound && i < FIRST_OUTPUT; i++) {
        sound = in_range((fmi2ValueReference)i, numbers[2 + i]);
    }
    if (!sound || !is_stage(numbers[0]) || !outputs_are_possible(numbers + 2)) {
        return fail(c, "the bytes are not a saved state of this vehicle");
    }
    State state = {(Stage)numbers[0], numbers[1], {{0}}};
    memcpy(state.vehicle.value, numbers + 2, sizeof state.vehicle.value);
    /* Importers differ on whether they clear the handle first, so its old value is not looked at. */
    *handle = NULL;
    return store(c, &state, handle);
}
