import type { CurveResult } from '../../run/results.ts';
import { powerText } from '../../run/text.ts';
import { type Layout, layoutOf } from '../../theory/format-grid.ts';
import type { Scene } from '../scene.ts';
import { errorsIn, errorsText, formatOf, formulaView, NO_RUN, rounding, sizeText } from './digits.ts';
import { lesson } from './lesson.ts';

const tex = String.raw;
const layoutIn = ({ spec }: CurveResult): Layout => layoutOf(spec.settings.precision);

/** The steps read their format from a run, and this one completes even in the smallest format, E2M1. */
function numberLine(keys: string): Pick<Scene, 'link' | 'panels' | 'controls'> {
  return { link: `${NO_RUN}&kappa=2&eig=estimated&tab=numbers&${keys}`, panels: [{ show: 'numbers' }], controls: [] };
}

const storedIn = (run: CurveResult, x: number): ReturnType<typeof rounding> => rounding(layoutIn(run).id, x);

/** Whether a formula's first method has lost nearly every digit, while its second has kept nearly all. */
function onlySecondIsAccurate([first, second]: number[]): boolean {
  return first > -2 && second < -6;
}

export const floats = lesson(
  'floats',
  'Floating-point numbers',
  [
    {
      number: 1,
      title: 'The numbers that a computer has',
      text: 'A **floating-point** number, as the standard IEEE 754 defines it, has a sign, an exponent and a fraction, or mantissa. A **format** says how many bits each gets: E4M3 has 4 for the exponent and 3 for the mantissa. Each tick on the line is one of the format’s numbers. Their spacing doubles at every power of two, and any other real number must be rounded to one of them.',
      brief: 'A format has finitely many numbers, and their spacing doubles at every power of two.',
      formula: tex`\mathrm{fl}(x) = \pm\,(1 + f) \times 2^{e}`,
      symbols: [
        [tex`\mathrm{fl}(x)`, 'the format’s number that is nearest to the real number x'],
        ['f', 'the fraction, whose bits are worth ½, ¼, ⅛ and so on; 1 + f is called the significand'],
        ['e', 'the exponent; a constant, the bias, is added to it so that the stored number is positive'],
      ],
      notes: [
        'With F fraction bits, f is a multiple of $2^{-F}$. So there are $2^F$ evenly spaced numbers from $2^e$ up to the next power of two, and their spacing is $2^{e-F}$. The leading 1 is not stored, so the significand 1 + f has F + 1 bits.',
        'With E exponent bits the bias is $2^{E-1} - 1$. The patterns of all zeros and all ones are kept for special numbers, so e runs from 1 − bias to bias.',
        'E4M3 is small enough to draw, and follows the rules of IEEE 754 here. Some hardware has a format of that name with no infinity and a larger range.',
      ],
      ...numberLine('precision=e4m3'),
      says: ({ results: [run] }, { view: { point } }) =>
        `${layoutIn(run).label} stores x = ${point} as ${storedIn(run, point).text}. Move x, and then change the number of fraction bits.`,
      holds: ({ results: [run] }, { view }) => storedIn(run, view.point).relativeError > 0,
    },
    {
      number: 2,
      title: 'The unit roundoff',
      text: 'Rounding moves x by at most half the spacing, and the spacing grows in step with x. So the **relative error**, the error divided by |x|, has one bound, except at the ends of the format’s range: the **unit roundoff** u. IEEE 754 requires the same of +, −, ×, ÷ and the square root: each gives the exact result, rounded once.',
      brief: 'Storing a number, or doing one operation, makes a relative error of at most the unit roundoff u.',
      formula: tex`\dfrac{|\mathrm{fl}(x) - x|}{|x|} \le u = 2^{-(F+1)}`,
      symbols: [
        ['F', 'the number of fraction bits'],
        [tex`\text{FP16, FP32}`, 'half precision (F = 10) and single precision (F = 23)'],
        [tex`\text{FP64}`, 'double precision, the usual format: F = 52, so u ≈ 10⁻¹⁶'],
      ],
      assumptions:
        'The size of x lies between the smallest normal number and the largest number, which the next step shows.',
      notes: [
        'If $2^e \\le |x| < 2^{e+1}$, then $|\\mathrm{fl}(x) - x| \\le \\tfrac12 2^{e-F} \\le u\\,|x|$. A tie goes to the number whose last bit is 0.',
        'The spacing just above 1 is 2u, and is called the machine epsilon. A format keeps about $-\\log_{10} u$ decimal digits: 3 in FP16, 7 in FP32 and 16 in FP64.',
      ],
      ...numberLine('precision=e4m2&point=1.37'),
      says({ results: [run] }, { view: { point } }) {
        const error = storedIn(run, point).relativeError;
        return `In ${layoutIn(run).label}, u = ${sizeText(layoutIn(run).unitRoundoff)}. Rounding x = ${point} makes a relative error of ${powerText(Math.log10(error))}.`;
      },
      holds: ({ results: [run] }, { view }) => storedIn(run, view.point).relativeError <= layoutIn(run).unitRoundoff,
    },
    {
      number: 3,
      title: 'Overflow, subnormals and underflow',
      text: 'The exponent has a least and a greatest value, so the line ends. A result too large to round to the largest number becomes ∞, which is **overflow**. The numbers of the form ±(1 + f) × 2ᵉ are called **normal**. Below them, evenly spaced **subnormal** numbers drop that 1 and keep fewer digits. A result in this region has **underflowed**, and a small enough one becomes 0.',
      brief: 'The exponent bits set the range: beyond it, results overflow to ∞ or underflow towards 0.',
      formula: tex`\begin{aligned} \text{largest} &= (2 - 2^{-F}) \times 2^{e_{\max}} \\ \text{subnormal} &= \pm\,(0 + f) \times 2^{e_{\min}} \end{aligned}`,
      symbols: [
        [tex`e_{\max},\ e_{\min}`, 'the greatest exponent, which equals the bias, and the least, which is 1 − bias'],
      ],
      notes: [
        'Without subnormal numbers there would be a gap between 0 and $2^{e_{\\min}}$, and the difference of two unequal numbers could round to 0. Filling the gap is called gradual underflow.',
        'Infinity spreads through later operations, and ∞ − ∞ and 0 × ∞ give NaN, “not a number”.',
      ],
      ...numberLine('precision=e3m2&stretch=ends'),
      says({ results: [run] }) {
        const { label, smallestSubnormal, largest } = layoutIn(run);
        return `The positive numbers of ${label} run from ${sizeText(smallestSubnormal)} to ${sizeText(largest)}. Change the number of exponent bits to move both ends.`;
      },
      holds: ({ results: [run] }) =>
        storedIn(run, Math.min(Number.MAX_VALUE, 2 * layoutIn(run).largest)).text === '∞' &&
        storedIn(run, layoutIn(run).smallestSubnormal / 4).text === '0',
    },
    {
      number: 4,
      title: 'Range and accuracy are separate',
      text: 'Each dot is the relative error of storing one number x. It stays below u over the normal range, rises through the subnormal numbers, and is 1 once x is stored as 0. The exponent bits set the width of the low, flat band, and the fraction bits set its height. Move the slider to BF16, which divides the same 16 bits differently.',
      brief: 'Exponent bits buy range, and fraction bits buy accuracy.',
      formula: tex`{\text{relative error} = \dfrac{|\text{computed} - \text{true}|}{|\text{true}|}}`,
      symbols: [
        [tex`\text{FP16}`, '5 exponent bits and 10 fraction bits'],
        [tex`\text{BF16}`, '8 exponent bits and 7 fraction bits'],
      ],
      notes: [
        'FP32 has 8 exponent bits, and FP64 has 11. In this chart and the next ones, the true value is computed with more than three times as many bits as the format has.',
      ],
      ...formulaView('rounding', 'fp16'),
      says({ results: [run] }) {
        const { label, unitRoundoff, smallestNormal, largest } = layoutIn(run);
        return `${label} keeps the error below u = ${sizeText(unitRoundoff)} for x from ${sizeText(smallestNormal)} to ${sizeText(largest)}.`;
      },
      holds: ({ results: [run] }) => 10 ** errorsIn(run, 'rounding', 0.5)[0] <= layoutIn(run).unitRoundoff,
    },
    {
      number: 5,
      title: 'Equal on paper, unequal in a computer',
      text: 'The equation z² − 2bz + 1 = 0 has a small root, near 1/(2b) when b is large. The usual formula subtracts two nearly equal numbers, so their leading digits cancel and the rounding error of the square root is what remains. This is **cancellation**. The second formula gives the same root and only adds. It is **stable**: its own roundings do little more harm than rounding b does.',
      brief: 'Subtracting nearly equal numbers exposes their rounding errors, and an equivalent formula can avoid it.',
      formula: tex`{z = \underbrace{b - \sqrt{b^2 - 1}}_{\text{usual formula}} = \underbrace{\frac{1}{b + \sqrt{b^2 - 1}}}_{\text{stable formula}}}`,
      assumptions:
        'The coefficient b is at least 2, so the two roots are well apart. The true value is the root for b as it is stored.',
      notes: [
        'The square root is about b, and carries an error of about ub. The root is about 1/(2b), so the relative error is about $2b^2u$. No digit is left once b is near $1/\\sqrt u$; beyond that the result is usually 0, whose relative error is 1.',
        'The product of the two roots is 1, so the small root is the reciprocal of the large one. That gives the stable formula.',
      ],
      ...formulaView('quadratic', 'fp32'),
      says: ({ results: [run] }) => `At b = 1000, ${errorsText(run, 'quadratic', 3)}.`,
      holds: ({ results: [run] }) => onlySecondIsAccurate(errorsIn(run, 'quadratic', 3)),
    },
    {
      number: 6,
      title: 'A variance that cancels',
      text: 'Take 16 numbers within about 1 of a centre m. Their variance is the mean squared distance from their mean. A formula that reads the data in one pass subtracts two numbers near m², so its error grows like m²u. With two passes we first subtract the mean, and never form those large numbers. Later lessons meet this fault in a program that solves equations, a **solver**, and also cure it by another form.',
      brief: 'The one-pass variance is a small difference of large sums, and the two-pass form is not.',
      formula: tex`\underbrace{\langle a^2 \rangle - \langle a \rangle^2}_{\text{one pass}} = \underbrace{\big\langle (a - \langle a \rangle)^2 \big\rangle}_{\text{two passes}}`,
      symbols: [
        ['a', 'the list of numbers'],
        [tex`\langle \cdot \rangle`, 'the mean over the list'],
      ],
      assumptions: 'The true value is the variance of the numbers as they are stored.',
      notes: [
        'The one-pass result can even be negative. In the two-pass form, an error in the mean changes the result only by its square, which shows at the far right of the chart.',
        'The one-pass formula expands a polynomial in powers of a, and averages each power separately. The solver WS-CG-VAMP does the same with polynomials of high degree to get its weights ω.',
      ],
      ...formulaView('variance', 'fp32'),
      says: ({ results: [run] }) => `At m = 1000, ${errorsText(run, 'variance', 3)}.`,
      holds: ({ results: [run] }) => onlySecondIsAccurate(errorsIn(run, 'variance', 3)),
    },
    {
      number: 7,
      title: 'A norm that overflows',
      text: 'The length, or Euclidean norm, of a vector is about as large as its entries. But the plain formula squares them first, and the squares overflow or underflow although the answer would fit. Dividing by the largest entry keeps every square at most 1. The next lesson meets this fault in a solver, and also cures it by rescaling.',
      brief: 'An intermediate result can overflow although the answer fits, and rescaling prevents it.',
      formula: tex`\underbrace{\sqrt{\textstyle\sum_i a_i^2}}_{\text{plain formula}} = \underbrace{a_{\max} \sqrt{\textstyle\sum_i (a_i / a_{\max})^2}}_{\text{rescaled}}`,
      symbols: [
        ['a_i', 'the entries: here four numbers between s/2 and s'],
        [tex`a_{\max}`, 'the largest of them'],
      ],
      notes: [
        'Squaring doubles the exponent, so the plain formula works over only half of the format’s exponents. More fraction bits would not widen that range.',
        'The solver GD-MAMP forms high powers in its numbers w_k, although it needs only their product with something tiny. Its cure also scales first and takes the power afterwards.',
      ],
      ...formulaView('norm', 'fp16'),
      says: ({ results: [run] }) => `At s = 1000, ${errorsText(run, 'norm', 3)}.`,
      holds: ({ results: [run] }) => errorsIn(run, 'norm', 3)[0] === Infinity && errorsIn(run, 'norm', 3)[1] < -2,
      task: {
        goal: 'Find a format of 16 bits in which the plain formula works at s = 1000.',
        check({ results: [run] }) {
          const { label, significandBits, exponentBits } = formatOf(run);
          if (errorsIn(run, 'norm', 3)[0] > -1) return { text: `It fails in ${label}.`, holds: false };
          const holds = significandBits + (exponentBits ?? Infinity) === 16;
          return {
            text: holds ? 'Range mattered here, and accuracy did not.' : `${label} does not have 16 bits.`,
            holds,
          };
        },
      },
    },
  ],
  {
    recap: [
      'A floating-point number is ±(1 + f) × 2ᵉ. The fraction bits set the unit roundoff u, which bounds the relative error of each operation in the normal range.',
      'The exponent bits set the range. Above it a result overflows to ∞, and below it a result underflows to a subnormal number or to 0.',
      'Formulas that are equal on paper can differ in a computer. Cancellation calls for another form, and overflow in an intermediate result calls for rescaling.',
    ],
    exercises: [
      {
        question:
          'FP16 has 10 fraction bits. What is the smallest positive whole number that it cannot store, and what does it store in its place?',
        answer:
          'From $2^{10}$ to $2^{11}$ the spacing is 1, and above 2048 it is 2. So the number is 2049. It lies halfway between 2048 and 2050, and the tie goes to 2048, whose last bit is 0.',
      },
      {
        question: 'In FP64, what does $\\sqrt{x + 1} - \\sqrt x$ give at $x = 10^{16}$? Find a stable form.',
        answer:
          'The sum x + 1 rounds to x, so the result is 0. Multiplying and dividing by the sum of the two roots gives $1/(\\sqrt{x + 1} + \\sqrt x)$, which has no subtraction, and is $5 \\times 10^{-9}$ to full accuracy.',
      },
    ],
    sources: ['ieee-754-2019', 'goldberg-1991', 'higham-2002', 'chan-golub-leveque-1983', 'blue-1978'],
  },
);
