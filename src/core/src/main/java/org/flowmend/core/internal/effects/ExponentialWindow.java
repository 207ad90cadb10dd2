package org.flowmend.core.internal.effects;

/** A two-sided exponential window along time, which falls to 1/e at {@code width} slots. */
public record ExponentialWindow(double width) {
    /** Added to keep the running sums clear of subnormal floats, on which the processor crawls. */
    private static final float TINY = 1e-15f;

    /** Sums two series at once, which takes hardly longer than one. */
    private void sum(float[] a, float[] b, float[] aSums, float[] bSums) {
        float decay = (float) Math.exp(-1 / width);
        float aRun = 0;
        float bRun = 0;
        for (int k = 0; k < a.length; k++) {
            aRun = aRun * decay + (a[k] + TINY);
            bRun = bRun * decay + (b[k] + TINY);
            aSums[k] = aRun;
            bSums[k] = bRun;
        }
        aRun = 0;
        bRun = 0;
        for (int k = a.length - 1; k >= 0; k--) {
            aRun *= decay;
            bRun *= decay;
            aSums[k] += aRun;
            bSums[k] += bRun;
            aRun += a[k] + TINY;
            bRun += b[k] + TINY;
        }
    }

    /** Writes {@code (O - E) / ((O + E) / 2 + prior)} of the sums in the window: about the log of a shrunk ratio. */
    public void contrast(float[] observed, float[] expected, float prior, float[] scratch, float[] out) {
        sum(observed, expected, out, scratch);
        for (int k = 0; k < out.length; k++) {
            out[k] = (out[k] - scratch[k]) / (0.5f * (out[k] + scratch[k]) + prior);
        }
    }

    /** {@code (O + prior) / (E + prior)} of the sums in the window. */
    public float[] ratio(float[] observed, float[] expected, float prior) {
        float[] o = new float[observed.length];
        float[] e = new float[observed.length];
        sum(observed, expected, o, e);
        for (int k = 0; k < o.length; k++) {
            o[k] = (o[k] + prior) / (e[k] + prior);
        }
        return o;
    }
}
