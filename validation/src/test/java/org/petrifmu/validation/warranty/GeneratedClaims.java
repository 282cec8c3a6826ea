package org.petrifmu.validation.warranty;

import java.util.Random;

/** Makes {@code scenarios/warranty/generated-claims.csv}; its main method prints the file. */
final class GeneratedClaims {
    private static final int CARS = 21_000;
    private static final int LIMIT = 100_000;
    private static final int CLUSTER = 1000;

    private GeneratedClaims() {}

    public static void main(String[] args) {
        System.out.print(text());
    }

    static String text() {
        Random random = new Random(1);
        int[] claims = new int[LIMIT / CLUSTER];
        for (int car = 0; car < CARS; car++) {
            double mileage = (1 + car % 3) * StrictMath.exp(9.6 + 0.5 * random.nextGaussian());
            boolean early = random.nextDouble() < 0.15;
            double hazard = -StrictMath.log(1 - random.nextDouble());
            double life = early ? 3000 * hazard * hazard : 65_000 + 15_000 * StrictMath.pow(hazard, 1 / 4.2);
            if (life < Math.min(mileage, LIMIT)) {
                claims[(int) (life / CLUSTER)]++;
            }
        }
        StringBuilder text =
                new StringBuilder("# Generated claims: no real car is behind them. README.md says how they were made.\n"
                        + "time [mi],time_end [mi],state,count\n");
        for (int i = 0; i < claims.length; i++) {
            if (claims[i] > 0) {
                text.append(i * CLUSTER + "," + (i + 1) * CLUSTER + ",failed," + claims[i] + "\n");
            }
        }
        return text.toString();
    }
}
