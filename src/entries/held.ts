// Under webpack, a generated module takes the place of a real file. This one is for those that are imported only for
// their side effect, which package.json declares it to have.

export {}
