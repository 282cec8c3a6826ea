/* Scaling and squaring, exp(2 Q t) = exp(Q t)^2, for a stiff step of a small chain. The matrix of a very short step
 * comes from uniformization, so nothing is negative. The work grows with the logarithm of the stiffness, and the
 * matrix serves all steps of the same size and rates. */

/* Scales a row to the sum 1. Without that, each squaring would double the rounding error. */
static void chain_normalize(double *row, int size) {
    double total = 0;
    for (int j = 0; j < size; j++) total += row[j];
    for (int j = 0; j < size; j++) row[j] = chain_floored(row[j] / total);
}

/* Adds the product of a row and a matrix. */
static void chain_add_product(double *restrict result, const double *row, const double *restrict matrix, int size) {
    for (int k = 0; k < size; k++, matrix += size) {
        const double factor = row[k];
        if (factor == 0) continue;
        for (int j = 0; j < size; j++) result[j] += factor * matrix[j];
    }
}

static void chain_square(ChainMatrix *matrix, int size) {
    const size_t row_bytes = (size_t)size * sizeof(double);
    memset(matrix->square, 0, row_bytes * (size_t)size);
    for (int i = 0; i < size; i++) {
        double *shares = matrix->shares + i * size;
        memcpy(matrix->row, shares, row_bytes);
        chain_add_product(shares, matrix->row, matrix->ends, size);
        chain_normalize(shares, size);
        chain_add_product(matrix->square + i * size, matrix->ends + i * size, matrix->ends, size);
        chain_normalize(matrix->square + i * size, size);
    }
    memcpy(matrix->ends, matrix->square, row_bytes * (size_t)size);
}

static void chain_build_matrix(Chain *chain, double span, int squarings) {
    ChainWork *work = &chain->work;
    const int32_t *tangible = work->graph.tangible;
    const int size = work->graph.tangible_count;
    for (int i = 0; i < size && !chain->failed; i++) {
        for (int j = 0; j < size; j++) {
            work->unit[tangible[j]] = i == j;
            work->sojourns[j] = 0;
        }
        chain_series(chain, work->unit, ldexp(span, -squarings));
        if (chain->failed) return;
        chain_normalize(work->sojourns, size);
        for (int j = 0; j < size; j++) {
            work->matrix.ends[i * size + j] = work->unit[tangible[j]];
            work->matrix.shares[i * size + j] = work->sojourns[j];
        }
    }
    for (int i = 0; i < squarings && chain_spend(chain, 2.0 * size * size * size); i++) chain_square(&work->matrix, size);
    work->matrix.ready = !chain->failed;
}

static void chain_apply_matrix(Chain *chain, double span) {
    ChainWork *work = &chain->work;
    const int32_t *tangible = work->graph.tangible;
    const int size = work->graph.tangible_count;
    for (int i = 0; i < size; i++) {
        work->matrix.row[i] = chain->probabilities[tangible[i]];
        work->area[i] = work->sojourns[i] = 0;
    }
    chain_add_product(work->area, work->matrix.row, work->matrix.ends, size);
    chain_add_product(work->sojourns, work->matrix.row, work->matrix.shares, size);
    chain_normalize(work->area, size);
    for (int i = 0; i < size; i++) {
        chain->probabilities[tangible[i]] = work->area[i];
        work->sojourns[i] *= span;
    }
}

/* Takes the step by a matrix, once the steps of this size at these rates have cost as much as building it would. */
static bool chain_try_matrix(Chain *chain, double span) {
    const double size = chain->work.graph.tangible_count, series = chain_series_cost(chain, span);
    int squarings;
    if (size > CHAIN_MATRIX_SIZE || chain_jumps(chain, span) < 1 || series < 4 * size * size) return false;
    /* A master's steps differ in their last digits. */
    if (fabs(span - chain->usual_span) > 1e-9 * span) {
        chain->usual_span = span;
        chain->usual_cost = 0;
        chain->work.matrix.ready = false;
    }
    (void)frexp(chain_jumps(chain, chain->usual_span), &squarings);
    const double building = size * (72 * chain_jump_cost(chain) + 2 * squarings * size * size);
    chain->usual_cost += series;
    if (chain->usual_cost < building || building > chain_work_limit(chain) / 2) return false;
    if (!chain->work.matrix.ready) chain_build_matrix(chain, chain->usual_span, squarings);
    if (chain_spend(chain, 2 * size * size)) chain_apply_matrix(chain, span);
    return true;
}
