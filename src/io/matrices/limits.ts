/** Packed or unpacked. A text file is read as one string, and no browser has a longer one. */
export const MAX_MATRIX_FILE_BYTES = 500e6;
