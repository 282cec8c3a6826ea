/* A state as portable bytes: the fingerprint of the sources, the model's net_fields in little-endian words, and a
 * checksum. On reading, the model's net_run_is_valid works out what follows from those fields, and checks them. */

enum { NET_FIELD_COUNT = sizeof net_fields / sizeof net_fields[0], NET_CHECKSUM_SIZE = 8 };

static size_t net_serialized_size(void) {
    size_t size = sizeof NET_FINGERPRINT + NET_CHECKSUM_SIZE;
    for (int i = 0; i < NET_FIELD_COUNT; i++) size += net_fields[i].size;
    return size;
}

/* Copies words, turning them round on a big-endian machine. */
static void net_copy_words(unsigned char *to, const unsigned char *from, size_t size, size_t word) {
    const uint16_t probe = 1;
    const size_t flip = *(const unsigned char *)&probe ? 0 : word - 1;
    for (size_t i = 0; i < size; i++) to[i] = from[i ^ flip];
}

/* FNV-1a. It finds accidents; the other checks keep made-up bytes from doing harm. */
static void net_checksum(const unsigned char *bytes, size_t size, unsigned char *checksum) {
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < size; i++) hash = (hash ^ bytes[i]) * UINT64_C(0x100000001B3);
    net_copy_words(checksum, (const unsigned char *)&hash, sizeof hash, sizeof hash);
}

static void net_serialize(const Net *net, unsigned char *bytes) {
    size_t at = sizeof NET_FINGERPRINT;
    memcpy(bytes, NET_FINGERPRINT, at);
    for (int i = 0; i < NET_FIELD_COUNT; at += net_fields[i++].size) {
        net_copy_words(bytes + at, (const unsigned char *)net + net_fields[i].offset, net_fields[i].size, net_fields[i].word);
    }
    net_checksum(bytes, at, bytes + at);
}

static bool net_settings_are_valid(const Net *net) {
    for (int i = 0; i < NET_FIRST_OUTPUT; i++) {
        if (net_is_settable(net_variables[i].role) && !net_can_hold(&net_variables[i], net->settings[i])) return false;
    }
    return true;
}

/* The generated code counts on parameters and inputs that could have been set, and on its own constants. */
static bool net_values_are_valid(Net *net) {
    const int given = NET_PARAMETER_COUNT + NET_INPUT_COUNT;
    for (int i = 0; i < given; i++) {
        if (!net_can_hold(&net_variables[NET_FIRST_PARAMETER + i], net->values[i])) return false;
    }
    memcpy(net->values + given, net_initial_values + given, (NET_VALUE_COUNT - given) * sizeof(double));
    return true;
}

/* Loosely, since an importer's times may stray by a millionth of a long step. */
static bool net_stands_at(const Net *net, double start_time, double time) {
    return net->initialized && net->start_time == start_time &&
           fabs(time - start_time - net_elapsed_seconds(net)) <= 1 + 1e-6 * (fabs(time) + fabs(start_time));
}

/* On failure the net is as after net_reset, apart from its message. */
static bool net_deserialize(Net *net, const unsigned char *bytes, size_t size) {
    unsigned char checksum[NET_CHECKSUM_SIZE];
    size_t at = sizeof NET_FINGERPRINT;
    net_reset(net);
    if (size >= at && memcmp(bytes, NET_FINGERPRINT, at) != 0) {
        return net_refuse(net, "the saved state belongs to another net, or to another export of this one");
    }
    if (size != net_serialized_size()) {
        return net_refuse(net, "the saved state has %lu bytes, but must have %lu", (unsigned long)size,
                          (unsigned long)net_serialized_size());
    }
    net_checksum(bytes, size - NET_CHECKSUM_SIZE, checksum);
    if (memcmp(checksum, bytes + size - NET_CHECKSUM_SIZE, NET_CHECKSUM_SIZE) != 0) {
        return net_refuse(net, "the saved state is damaged: its checksum is wrong");
    }
    for (int i = 0; i < NET_FIELD_COUNT; at += net_fields[i++].size) {
        net_copy_words((unsigned char *)net + net_fields[i].offset, bytes + at, net_fields[i].size, net_fields[i].word);
    }
    if (net->initialized && net->failed) {
        net_reset(net);
        return net_refuse(net, "the saved state is that of a run that had failed");
    }
    if (!net_settings_are_valid(net) || (net->initialized && !(net_values_are_valid(net) && net_run_is_valid(net)))) {
        net_reset(net);
        return net_refuse(net, "the saved state is damaged: its values contradict each other");
    }
    return true;
}
