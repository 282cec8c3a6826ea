package org.petrifmu.engine.lifetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class NewtonMaximizerTest {
    /** As where a bathtub's part lies so far from the data that one of its parameters hardly matters. */
    @Test
    void copesWithCurvaturesWhoseSquaresUnderflow() {
        double[][] curvature = {
            {1, -0.369188463347103, 0, -5.252819436567778e-163},
            {-0.369188463347103, 1, 0, 6.78370232380522e-163},
            {0, 0, 1, -1.6212404333097372e-161},
            {-5.252819436567778e-163, 6.78370232380522e-163, -1.6212404333097372e-161, -1.0875886603470052e-159}
        };
        NewtonMaximizer.Objective bowl = (x, gradient) -> {
            double value = 0;
            for (int i = 0; i < x.length; i++) {
                for (int j = 0; j < x.length; j++) {
                    gradient[i] -= curvature[i][j] * x[j];
                }
                value += x[i] * gradient[i] / 2;
            }
            return value;
        };
        NewtonMaximizer newton = new NewtonMaximizer(bowl, new double[] {-1, -1, -1, -1}, new double[] {1, 1, 1, 1});
        assertThat(newton.variance(new double[4], new double[] {0, 0, 1, 0})).isCloseTo(1, within(1e-9));
    }
}
