// The papers and books that the lessons cite, in the order of their ids.

export interface Source {
  readonly authors: string;
  readonly title: string;
  /** The journal with its volume and pages, or the publisher. */
  readonly venue?: string;
  readonly year?: number;
  readonly doi?: string;
}

export const SOURCES = {
  'bayati-montanari-2011': {
    authors: 'Mohsen Bayati and Andrea Montanari',
    title: 'The dynamics of message passing on dense graphs, with applications to compressed sensing',
    venue: 'IEEE Transactions on Information Theory 57(2), 764–785',
    year: 2011,
    doi: '10.1109/TIT.2010.2094817',
  },
  'bayati-montanari-2012': {
    authors: 'Mohsen Bayati and Andrea Montanari',
    title: 'The LASSO risk for Gaussian matrices',
    venue: 'IEEE Transactions on Information Theory 58(4), 1997–2017',
    year: 2012,
  },
  'beck-teboulle-2009': {
    authors: 'Amir Beck and Marc Teboulle',
    title: 'A fast iterative shrinkage-thresholding algorithm for linear inverse problems',
    venue: 'SIAM Journal on Imaging Sciences 2(1), 183–202',
    year: 2009,
    doi: '10.1137/080716542',
  },
  'blue-1978': {
    authors: 'James L. Blue',
    title: 'A portable Fortran program to find the Euclidean norm of a vector',
    venue: 'ACM Transactions on Mathematical Software 4(1), 15–23',
    year: 1978,
    doi: '10.1145/355769.355771',
  },
  'candes-romberg-tao-2006': {
    authors: 'Emmanuel J. Candès, Justin Romberg and Terence Tao',
    title: 'Robust uncertainty principles: exact signal reconstruction from highly incomplete frequency information',
    venue: 'IEEE Transactions on Information Theory 52(2), 489–509',
    year: 2006,
    doi: '10.1109/TIT.2005.862083',
  },
  'cespedes-2014': {
    authors: 'Javier Céspedes, Pablo M. Olmos, Matilde Sánchez-Fernández and Fernando Pérez-Cruz',
    title: 'Expectation propagation detection for high-order high-dimensional MIMO systems',
    venue: 'IEEE Transactions on Communications 62(8), 2840–2849',
    year: 2014,
  },
  'chan-golub-leveque-1983': {
    authors: 'T. F. Chan, G. H. Golub and R. J. LeVeque',
    title: 'Algorithms for computing the sample variance: analysis and recommendations',
    venue: 'The American Statistician 37(3), 242–247',
    year: 1983,
  },
  'daubechies-defrise-de-mol-2004': {
    authors: 'Ingrid Daubechies, Michel Defrise and Christine De Mol',
    title: 'An iterative thresholding algorithm for linear inverse problems with a sparsity constraint',
    venue: 'Communications on Pure and Applied Mathematics 57(11), 1413–1457',
    year: 2004,
    doi: '10.1002/cpa.20042',
  },
  'donoho-2006': {
    authors: 'David L. Donoho',
    title: 'Compressed sensing',
    venue: 'IEEE Transactions on Information Theory 52(4), 1289–1306',
    year: 2006,
    doi: '10.1109/TIT.2006.871582',
  },
  'donoho-maleki-montanari-2009': {
    authors: 'David L. Donoho, Arian Maleki and Andrea Montanari',
    title: 'Message-passing algorithms for compressed sensing',
    venue: 'Proceedings of the National Academy of Sciences 106(45), 18914–18919',
    year: 2009,
    doi: '10.1073/pnas.0909892106',
  },
  'donoho-tanner-2009': {
    authors: 'David L. Donoho and Jared Tanner',
    title:
      'Observed universality of phase transitions in high-dimensional geometry, with implications for modern data analysis and signal processing',
    venue: 'Philosophical Transactions of the Royal Society A 367(1906), 4273–4293',
    year: 2009,
    doi: '10.1098/rsta.2009.0152',
  },
  'gautschi-2004': {
    authors: 'Walter Gautschi',
    title: 'Orthogonal Polynomials: Computation and Approximation',
    venue: 'Oxford University Press',
    year: 2004,
    doi: '10.1093/oso/9780198506720.001.0001',
  },
  'goldberg-1991': {
    authors: 'David Goldberg',
    title: 'What every computer scientist should know about floating-point arithmetic',
    venue: 'ACM Computing Surveys 23(1), 5–48',
    year: 1991,
    doi: '10.1145/103162.103163',
  },
  'hestenes-stiefel-1952': {
    authors: 'Magnus R. Hestenes and Eduard Stiefel',
    title: 'Methods of conjugate gradients for solving linear systems',
    venue: 'Journal of Research of the National Bureau of Standards 49(6), 409–436',
    year: 1952,
  },
  'higham-2002': {
    authors: 'Nicholas J. Higham',
    title: 'Accuracy and Stability of Numerical Algorithms',
    venue: 'Second edition, SIAM',
    year: 2002,
    doi: '10.1137/1.9780898718027',
  },
  'huang-liu-kurkoski': {
    authors: 'Shunqi Huang, Lei Liu and Brian M. Kurkoski',
    title: 'Memory AMP: Overflow Avoidance, Complexity Reduction, and Comparative Analysis',
  },
  'ieee-754-2019': {
    authors: 'IEEE',
    title: 'IEEE Standard for Floating-Point Arithmetic',
    venue: 'IEEE Std 754-2019',
    year: 2019,
    doi: '10.1109/IEEESTD.2019.8766229',
  },
  'kahan-1965': {
    authors: 'W. Kahan',
    title: 'Further remarks on reducing truncation errors',
    venue: 'Communications of the ACM 8(1), 40',
    year: 1965,
    doi: '10.1145/363707.363723',
  },
  'krzakala-2012': {
    authors: 'F. Krzakala, M. Mézard, F. Sausset, Y. F. Sun and L. Zdeborová',
    title: 'Statistical-physics-based reconstruction in compressed sensing',
    venue: 'Physical Review X 2, 021005',
    year: 2012,
  },
  'liu-huang-kurkoski-2022': {
    authors: 'Lei Liu, Shunqi Huang and Brian M. Kurkoski',
    title: 'Memory AMP',
    venue: 'IEEE Transactions on Information Theory',
    year: 2022,
    doi: '10.1109/TIT.2022.3186166',
  },
  'lustig-donoho-pauly-2007': {
    authors: 'Michael Lustig, David Donoho and John M. Pauly',
    title: 'Sparse MRI: the application of compressed sensing for rapid MR imaging',
    venue: 'Magnetic Resonance in Medicine 58(6), 1182–1195',
    year: 2007,
    doi: '10.1002/mrm.21391',
  },
  'ma-ping-2017': {
    authors: 'Junjie Ma and Li Ping',
    title: 'Orthogonal AMP',
    venue: 'IEEE Access 5, 2020–2033',
    year: 2017,
    doi: '10.1109/ACCESS.2017.2653119',
  },
  'minka-2001': {
    authors: 'Thomas P. Minka',
    title: 'Expectation propagation for approximate Bayesian inference',
    venue: 'Uncertainty in Artificial Intelligence (UAI)',
    year: 2001,
  },
  'rangan-schniter-fletcher-2019': {
    authors: 'Sundeep Rangan, Philip Schniter and Alyson K. Fletcher',
    title: 'Vector approximate message passing',
    venue: 'IEEE Transactions on Information Theory 65(10), 6664–6684',
    year: 2019,
    doi: '10.1109/TIT.2019.2916359',
  },
  'reeves-pfister-2019': {
    authors: 'G. Reeves and H. D. Pfister',
    title: 'The replica-symmetric prediction for random linear estimation with Gaussian matrices is exact',
    venue: 'IEEE Transactions on Information Theory 65(4)',
    year: 2019,
  },
  'rush-venkataramanan-2018': {
    authors: 'Cynthia Rush and Ramji Venkataramanan',
    title: 'Finite sample analysis of approximate message passing algorithms',
    venue: 'IEEE Transactions on Information Theory 64(11), 7264–7286',
    year: 2018,
  },
  'takeuchi-2021': {
    authors: 'Keigo Takeuchi',
    title: 'Bayes-optimal convolutional AMP',
    venue: 'arXiv:2003.12245, version 4',
    year: 2021,
  },
  'thouless-anderson-palmer-1977': {
    authors: 'David J. Thouless, Philip W. Anderson and Robert G. Palmer',
    title: 'Solution of ‘Solvable model of a spin glass’',
    venue: 'Philosophical Magazine 35(3), 593–601',
    year: 1977,
    doi: '10.1080/14786437708235992',
  },
  'tibshirani-1996': {
    authors: 'Robert Tibshirani',
    title: 'Regression shrinkage and selection via the lasso',
    venue: 'Journal of the Royal Statistical Society, Series B 58(1), 267–288',
    year: 1996,
  },
  'venkataramanan-2022': {
    authors: 'Ramji Venkataramanan, Kevin Kögler and Marco Mondelli',
    title: 'Estimation in rotationally invariant generalized linear models via approximate message passing',
    venue: 'International Conference on Machine Learning, 22120–22144',
    year: 2022,
  },
  'vila-schniter-2013': {
    authors: 'J. P. Vila and P. Schniter',
    title: 'Expectation-maximization Gaussian-mixture approximate message passing',
    venue: 'IEEE Transactions on Signal Processing 61(19), 4658–4672',
    year: 2013,
    doi: '10.1109/TSP.2013.2272287',
  },
} satisfies Record<string, Source>;

export type SourceId = keyof typeof SOURCES;
