/** Stylesheets and images, which only a bundler can import. A stand-in takes their place. */

const STYLESHEET = /\.(?:css|s[ac]ss|less|styl)(?:\?.*)?$/;
const MEDIA =
  /\.(?:svg|a?png|jpe?g|gif|webp|avif|ico|bmp|woff2?|[ot]tf|eot|mp[34]|webm|wav|ogg)(?:\?.*)?$/;

export function isAsset(specifier: string): boolean {
  return STYLESHEET.test(specifier) || MEDIA.test(specifier);
}

/** An image is its own path, and each class of a stylesheet is its own name. */
export function standInFor(specifier: string): object {
  if (!STYLESHEET.test(specifier)) return { __esModule: true, default: specifier };
  const classes: object = new Proxy(
    {},
    {
      get: (_, key) => {
        // With a `then`, it would pass for a promise.
        if (typeof key === 'symbol' || key === 'then') return undefined;
        return key === 'default' ? classes : key;
      },
    },
  );
  return classes;
}
