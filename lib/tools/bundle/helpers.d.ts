/** Made by build/helpers.js. It exports everything that a bundle may use, each under a name of its own. */
declare module 'tilework:helpers' {}
