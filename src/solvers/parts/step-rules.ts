/** A choice of coefficients for the general gradient method. */
export interface StepRule {
  /** Whether β is that of conjugate gradients; otherwise it is 0. */
  readonly conjugate: boolean;
  /** η and θ, given the extreme eigenvalues of W = σ²I + v·AAᴴ. */
  readonly momentum?: (least: number, greatest: number) => number;
  /** α, given those and the step that an exact line search would take. */
  stepSize(least: number, greatest: number, lineSearch: number): number;
  /** In TeX. */
  readonly equation: string;
}

export const gradientDescent: StepRule = {
  conjugate: false,
  stepSize: (least, greatest) => 2 / (least + greatest),
  equation: String.raw`\alpha = (\sigma^2 + v^\phi_t \lambda^\dagger)^{-1},\quad \beta = \eta = 0`,
};

export const nesterov: StepRule = {
  conjugate: false,
  momentum: (least, greatest) => (Math.sqrt(greatest / least) - 1) / (Math.sqrt(greatest / least) + 1),
  stepSize: (_least, greatest) => 1 / greatest,
  equation: String.raw`\alpha = (\sigma^2 + v^\phi_t \lambda_{\max})^{-1},\quad \beta = 0,\quad \eta = \tfrac{\sqrt{\tilde\kappa} - 1}{\sqrt{\tilde\kappa} + 1}`,
};

export const conjugateGradient: StepRule = {
  conjugate: true,
  stepSize: (_least, _greatest, lineSearch) => lineSearch,
  equation: String.raw`\alpha = \|r\|^2/\langle p, W_t\, p\rangle,\quad \beta = \|r\|^2/\|r_{\text{last}}\|^2,\quad \eta = 0`,
};
