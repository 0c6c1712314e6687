-- phpMyAdmin SQL Dump

SET SQL_MODE = "NO_AUTO_VALUE_ON_ZERO";
START TRANSACTION;

/*!40101 SET NAMES utf8mb4 */;

CREATE TABLE `countries` (
  `code` char(2) NOT NULL,
  `name` varchar(60) NOT NULL
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;

INSERT INTO `countries` (`code`, `name`) VALUES
('CI', 'Côte d\'Ivoire'),
('NZ', 'It''s;
CREATE TABLE nope (x int); \\');

CREATE TABLE `customers` (
  `id` bigint(20) UNSIGNED NOT NULL,
  `email` varchar(120) NOT NULL,
  `nickname` varchar(30) BINARY DEFAULT NULL,
  `country_code` char(2) DEFAULT NULL,
  `referrer_id` bigint(20) UNSIGNED DEFAULT NULL,
  `note` text NOT NULL DEFAULT '',
  `is_active` tinyint(1) NOT NULL DEFAULT '1',
  `tier` enum('basic','gold') CHARACTER SET utf8mb4 COLLATE utf8mb4_bin NOT NULL DEFAULT 'basic',
  `prefs` json NOT NULL DEFAULT (_utf8mb4'{"theme": "dark"}'),
  `joined_at` timestamp NOT NULL DEFAULT CURRENT_TIMESTAMP
) ENGINE=InnoDB;

CREATE TABLE `open_orders` (
`id` int(11)
,`placed_on` date
);

CREATE TABLE `orders` (
  `id` int(11) NOT NULL,
  `customer_id` bigint(20) UNSIGNED NOT NULL,
  `status` enum('open','paid','won''t ship') NOT NULL DEFAULT 'open',
  `placed_on` date NOT NULL
) ENGINE=InnoDB;

DELIMITER $$
CREATE TRIGGER `touched` BEFORE UPDATE ON `orders` FOR EACH ROW BEGIN
  # it's run for each row
  SET NEW.placed_on = NOW();
END
$$
DELIMITER ;

CREATE TABLE `order_items` (
  `order_id` int(11) NOT NULL,
  `product_id` int(11) NOT NULL,
  `quantity` smallint(6) NOT NULL DEFAULT '1' CHECK (`quantity` > 0)
) ENGINE=InnoDB;

CREATE TABLE `products` (
  `id` int(11) NOT NULL,
  `title` varchar(200) NOT NULL,
  `price` decimal(8,2) NOT NULL DEFAULT '9.90',
  `stock` int(11) NOT NULL DEFAULT '-1' CHECK (`stock` >= -(1)),
  `picture` mediumblob
) ENGINE=InnoDB;

DROP TABLE IF EXISTS `open_orders`;

CREATE ALGORITHM=UNDEFINED VIEW `open_orders`  AS SELECT `id`, `placed_on` FROM `orders` ;

ALTER TABLE `countries`
  ADD PRIMARY KEY (`code`);

ALTER TABLE `customers`
  ADD PRIMARY KEY (`id`),
  ADD UNIQUE KEY `email` (`email`),
  ADD UNIQUE KEY `nickname` (`nickname`) USING BTREE;

ALTER TABLE `orders`
  ADD PRIMARY KEY (`id`),
  ADD KEY `recent` (`customer_id`,`placed_on` DESC);

ALTER TABLE `order_items`
  ADD PRIMARY KEY (`order_id`,`product_id`);

ALTER TABLE `products`
  ADD PRIMARY KEY (`id`);

ALTER TABLE `customers`
  MODIFY `id` bigint(20) UNSIGNED NOT NULL AUTO_INCREMENT, AUTO_INCREMENT=3;

ALTER TABLE `customers`
  ADD CONSTRAINT `customers_ibfk_1` FOREIGN KEY (`country_code`) REFERENCES `countries` (`code`),
  ADD CONSTRAINT `customers_ibfk_2` FOREIGN KEY (`referrer_id`) REFERENCES `customers` (`id`) ON DELETE SET NULL;

ALTER TABLE `orders`
  ADD CONSTRAINT `orders_ibfk_1` FOREIGN KEY (`customer_id`) REFERENCES `customers` (`id`) ON DELETE CASCADE;

ALTER TABLE `order_items`
  ADD CONSTRAINT `items_ibfk_1` FOREIGN KEY (`order_id`) REFERENCES `orders` (`id`),
  ADD CONSTRAINT `items_ibfk_2` FOREIGN KEY (`product_id`) REFERENCES `products` (`id`);
COMMIT;
